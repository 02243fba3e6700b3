module Counts = Map.Make (String)

let is_vowel letter = List.mem (Char.lowercase_ascii letter) ['a'; 'e'; 'i'; 'o'; 'u']
let words text = List.filter (fun word -> word <> "") (String.split_on_char ' ' text)
let initial word = String.make 1 (Char.uppercase_ascii word.[0]) ^ "."
let rec repeat text times = if times = 0 then "" else text ^ repeat text (times - 1)
let pad width text = text ^ repeat " " (max 0 (width - String.length text))

let count_vowels text =
  let count = ref 0 in
  String.iter (fun letter -> if is_vowel letter then count := !count + 1) text;
  !count

let rotate shift letter =
  if letter >= 'a' && letter <= 'z' then
    Char.chr ((Char.code letter - Char.code 'a' + shift) mod 26 + Char.code 'a')
  else letter

let encrypt shift text = String.map (rotate shift) text

let tally text =
  let add counts word =
    match Counts.find_opt word counts with
    | None -> Counts.add word 1 counts
    | Some n -> Counts.add word (n + 1) counts
  in
  List.fold_left add Counts.empty (words text)

let by_length text =
  let table = Hashtbl.create 16 in
  List.iter
    (fun word ->
      let length = String.length word in
      let others = try Hashtbl.find table length with Not_found -> [] in
      Hashtbl.replace table length (word :: others))
    (words text);
  table

let chart text =
  let buffer = Buffer.create 80 in
  Counts.iter
    (fun word n ->
      Buffer.add_string buffer (pad 12 word ^ repeat "*" n);
      Buffer.add_char buffer '\n')
    (tally text);
  Buffer.contents buffer

let () =
  let line = read_line () in
  print_string (chart (encrypt 13 line));
  Printf.printf "%s has %d vowels\n" (initial line) (count_vowels line)
