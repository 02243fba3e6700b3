type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec size = function
  | Leaf -> 0
  | Node (left, _, right) -> size left + 1 + size right

let rec height tree =
  match tree with
  | Leaf -> 0
  | Node (left, _, right) -> 1 + max (height left) (height right)

let rec insert item tree =
  match tree with
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) ->
    if item < here then Node (insert item left, here, right)
    else if item > here then Node (left, here, insert item right)
    else tree

let rec member item = function
  | Leaf -> false
  | Node (left, here, right) -> item = here || member item (if item < here then left else right)

let rec smallest = function
  | Leaf -> None
  | Node (Leaf, here, _) -> Some here
  | Node (left, _, _) -> smallest left

let rec remove item = function
  | Leaf -> Leaf
  | Node (left, here, right) when item < here -> Node (remove item left, here, right)
  | Node (left, here, right) when item > here -> Node (left, here, remove item right)
  | Node (left, _, right) -> (
    match smallest right with
    | None -> left
    | Some next -> Node (left, next, remove next right))

let rec elements = function
  | Leaf -> []
  | Node (left, here, right) -> elements left @ (here :: elements right)

let rec fold f start = function
  | Leaf -> start
  | Node (left, here, right) -> f (fold f start left) here (fold f start right)

let of_list items = List.fold_left (fun tree item -> insert item tree) Leaf items
let total tree = fold (fun l n r -> l + n + r) 0 tree
let show tree = fold (fun l n r -> "(" ^ l ^ string_of_int n ^ r ^ ")") "." tree

let () =
  let sample = remove 2 (of_list [5; 2; 8; 1]) in
  assert (member 8 sample && size sample = 3);
  List.iter print_int (elements sample);
  print_endline (show sample)
