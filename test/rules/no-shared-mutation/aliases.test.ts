import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectBodies } = casesFor(
  "no-shared-mutation",
  `interface Song { title: string; plays: number; tags: string[] }
   interface Album { name: string; songs: Song[]; label: { city: string }; notes?: string[] }
   const blank = (): Song => ({ title: "", plays: 0, tags: [] });`,
);

describe("a write to an argument", () => {
  it("is reported in every syntax", () => {
    expectBodies(
      "song: Song, album: Album, key: 'title'",
      `song.plays = 1; // report: song.plays
       song.plays += 1; // report
       song.plays--; // report
       song[key] = ""; // report
       album.notes ??= ["new"]; // report
       song.title ||= "untitled"; // report
       delete album.notes; // report
       album.songs.length = 0; // report
       album.songs[0]!.tags[1] = ""; // report
       album.notes?.push(""); // report
       song.tags["push"](""); // report
       [song.title] = ["a"]; // report
       ({ plays: song.plays } = { plays: 1 }); // report
       [song.title = "a"] = [undefined]; // report
       [, ...song.tags] = ["a", "b"]; // report
       for (song.title of ["a"]); // report
       (song satisfies Song).plays = 1; // report
       (album.notes ? song : blank()).plays = 1; // report`,
    );
  });

  it("is not the rebinding of a parameter, or of a name taken from it", () => {
    expectBodies(
      "song: Song, count: number",
      `count++; return count;
       song = blank(); song.plays++;
       song = { ...song, plays: 0 }; song.title = "";
       let { plays, tags } = song; plays++; tags = []; tags.push("");
       let title = song.title; title += "!"; return title;`,
    );
  });

  it("spares a rest parameter's list, but not its members", () => {
    expectBodies(
      "...songs: Song[]",
      `songs.shift(); songs.reverse(); songs[0] = blank();
       songs[0].plays++; // report
       songs.pop()!.plays++; // report`,
    );
  });

  it("spares the rest of a pattern, but not what it holds", () => {
    expectBodies(
      "{ name, ...rest }: Album, [first, ...others]: Song[]",
      `rest.songs = []; delete rest.notes; others.pop();
       rest.label.city = name; // report
       first.plays++; // report
       others[0].plays++; // report`,
    );
  });

  it("counts where the parameter has a default", () => {
    expectBodies("seen: string[] = []", `seen.push(""); // report`);
  });
});

describe("aliases", () => {
  it("follows variables, patterns and operators", () => {
    expectBodies(
      "album: Album, flag: boolean",
      `const a = album; const b = a; b.name = ""; // report: album
       const { label: { city }, label } = album; label.city = city; // report
       const [first] = album.songs; first.plays++; // report
       const { notes = [] } = album; notes.push(""); // report
       const notes = album.notes || []; notes.push(""); // report
       const notes = flag && album.notes; if (notes) notes.pop(); // report
       const songs = flag ? album.songs : []; songs.pop(); // report
       const songs = flag ? [...album.songs] : []; songs.pop();
       const notes = album.notes?.slice() ?? []; notes.push("");
       const notes = [...(album.notes ?? [])]; notes.push("");
       let songs; (songs = album.songs).pop(); // report
       const same = await Promise.resolve(album); same.name = ""; // report
       const [copy] = await Promise.all([{ ...album }]); copy.name = "";`,
    );
  });

  it("follows a value into a fresh container and out again", () => {
    expectBodies(
      "song: Song",
      `const box = { song }; box.song.plays++; // report
       const box = { song }; box.song = blank();
       const box = { song }; box.song = blank(); box.song.plays++;
       const box = { song, own: blank() }; box.own.plays++;
       const box = { song: blank() }; box.song = song; box.song.plays++; // report
       const box = { song: blank() }; box.song.plays++; box.song = song;
       const pair: [Song, Song] = [song, blank()]; pair[1].plays++;
       const pair: [Song, Song] = [song, blank()]; pair[0].plays++; // report
       const [, own] = [song, blank()]; own.plays++;
       const list: Song[] = []; list.push(song); list.reverse();
       const list: Song[] = []; list.push(song); list[0].plays++; // report
       const byTitle = new Map([[song.title, song]]); byTitle.get("")!.plays++; // report
       const lists = new Map<Song, string[]>(); lists.set(song, []); lists.get(song)!.push("");
       const lists = new Map([[song, [1]]]); for (const [, list] of lists) list.push(2);
       const lists = new Map([[song, [1]]]); for (const [key] of lists) key.plays++; // report
       const lists = new Map([[song, [1]]]); lists.forEach((list) => list.push(2));
       for (const each of new Set([song])) each.plays++; // report`,
    );
  });

  it("follows the members of a collection", () => {
    expectBodies(
      "songs: Song[], byId: Map<string, Song>, record: Record<string, Song>",
      `for (const { tags } of songs) tags.pop(); // report
       for (const [index, song] of songs.entries()) song.plays = index; // report
       for (const entry of songs.entries()) entry[0] = 1;
       for (const key in record) record[key].plays++; // report
       Object.values(record).forEach((song) => song.plays++); // report
       for (const [, song] of Object.entries(record)) song.plays++; // report
       for (const entry of Object.entries(record)) entry.reverse();
       for (const song of byId.values()) song.plays++; // report
       byId.forEach((song) => song.plays++); // report
       [...byId.values()].sort((a, b) => a.plays - b.plays).pop();
       songs.find((song) => song.plays > 0)!.plays++; // report
       songs.at(-1)!.plays++; // report
       songs.map((song) => { song.plays++; return song; }); // report
       songs.forEach((_song, index, all) => all.splice(index, 1)); // report
       songs.slice().forEach((_song, index, all) => all.splice(index, 1));`,
    );
  });
});

describe("reassignment", () => {
  it("counts what a variable holds at the write", () => {
    expectBodies(
      "tags: string[], flag: boolean",
      `let list = tags; list = [...list]; list.pop();
       let list = [...tags]; list.pop(); list = tags; return list;
       let list = [...tags]; list = tags; list.pop(); // report
       let list = tags; if (flag) list = []; list.pop(); // report
       let list = tags; if (flag) list = []; else list = list.slice(); list.pop();
       let list = tags; if (flag) { list = [...list]; list.pop(); } return list;
       let list = tags; if (!flag) return list; list = list.concat(); list.pop();
       let list: string[] = []; if (flag) { list = tags; return list; } list.push("");
       let list: string[] = []; for (let i = 0; i < 2; i++) { list.pop(); list = tags; } // report
       let list = tags; for (const tag of tags) { list = [...list]; list.push(tag); }
       let list = tags; do list = list.slice(1); while (flag); list.pop();
       let list = tags; while (list.length > 9) list = list.slice(1); list.pop(); // report
       let list: string[]; switch (tags.length) { case 0: list = []; break; default: list = [...tags]; } list.pop();
       let list: string[]; try { list = JSON.parse(tags[0]); } catch { list = []; } list.pop();
       let list: string[]; try { list = JSON.parse(tags[0]); } catch { list = tags; } list.pop(); // report
       let a = tags, b: string[] = []; [a, b] = [b, a]; a.pop();
       let a = tags, b: string[] = []; [a, b] = [b, a]; b.pop(); // report`,
    );
  });

  it("understands copy on first write", () => {
    expectBodies(
      "tags: string[], counts: Record<string, number>",
      `let copy: string[] | undefined; tags.forEach((tag, i) => { if (!tag) (copy ??= [...tags])[i] = "?"; }); return copy ?? tags;
       let copy: string[] | null = null; for (const tag of tags) { if (!copy) copy = tags.slice(); copy.push(tag); }
       let out = tags; for (const tag of tags) { if (out === tags) out = [...tags]; out.push(tag); }
       let out = tags; for (const tag of tags) { out = out === tags ? [...tags] : out; out.push(tag); }
       let out = tags; for (const tag of tags) { if (out !== tags) out.push(tag); else out = [tag]; }
       let out = tags; for (const tag of tags) { if (out !== tags) out = [...tags]; out.push(tag); } // report
       let out = counts, copied = false; for (const tag of tags) { if (!copied) { out = { ...out }; copied = true; } out[tag] = 0; }
       let out = counts; const own = () => (out === counts ? (out = { ...counts }) : out); for (const tag of tags) own()[tag] = 0;`,
    );
  });
});
