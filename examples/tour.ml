(* A tour of the dialect, with no mistakes. Hover on anything to see its type,
   or run `camlens types examples/tour.ml`. *)

(** Applies [f] twice. *)
let twice f x = f (f x)

let rec map f = function
  | [] -> []
  | first :: rest -> f first :: map f rest

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec insert item = function
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) as tree ->
      if item < here then Node (insert item left, here, right)
      else if item > here then Node (left, here, insert item right)
      else tree

type account = { owner : string; mutable balance : float }

exception Overdrawn of float

let withdraw ~amount account =
  let left = account.balance -. amount in
  if left < 0. then raise (Overdrawn left);
  account.balance <- left

module Counts = Map.Make (String)

let count words =
  let add counts word =
    let seen = Option.value (Counts.find_opt word counts) ~default:0 in
    Counts.add word (seen + 1) counts
  in
  Counts.bindings (List.fold_left add Counts.empty words)

let () =
  count [ "thé"; "café"; "thé" ]
  |> List.iter (fun (word, times) -> Printf.printf "%s: %d\n" word times)
