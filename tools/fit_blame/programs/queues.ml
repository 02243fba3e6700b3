module type QUEUE = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val pop : 'a t -> ('a * 'a t) option
  val length : 'a t -> int
end

module Fifo : QUEUE = struct
  type 'a t = { front : 'a list; back : 'a list }
  let empty = { front = []; back = [] }
  let push item queue = { queue with back = item :: queue.back }
  let rec pop queue =
    match queue.front, queue.back with
    | [], [] -> None
    | [], back -> pop { front = List.rev back; back = [] }
    | item :: front, back -> Some (item, { front; back })
  let length queue = List.length queue.front + List.length queue.back
end

module Graph = struct
  let neighbours node edges =
    List.filter_map (fun (a, b, _) -> if a = node then Some b else None) edges
  let weight edges = List.fold_left (fun sum (_, _, w) -> sum +. w) 0.0 edges
  let reverse edges = List.map (fun (a, b, w) -> (b, a, w)) edges
end

module Walk (Q : QUEUE) = struct
  let from start edges =
    let rec visit seen waiting =
      match Q.pop waiting with
      | None -> List.rev seen
      | Some (node, rest) when List.mem node seen -> visit seen rest
      | Some (node, rest) ->
        visit (node :: seen) (List.fold_right Q.push (Graph.neighbours node edges) rest)
    in
    visit [] (Q.push start Q.empty)
end

module Breadth = Walk (Fifo)

let roads = [("a", "b", 1.5); ("b", "c", 2.0); ("a", "d", 0.5)]
let reaches a b = List.mem b (Breadth.from a roads)

let counter () =
  let next = ref 0 in
  fun () ->
    next := !next + 1;
    !next

let () =
  let fresh = counter () in
  List.iter (fun town -> Printf.printf "%d %s\n" (fresh ()) town) (Breadth.from "a" roads);
  if not (reaches "c" "a") then print_float (Graph.weight (Graph.reverse roads))
