let rec last = function
  | [] -> None
  | [item] -> Some item
  | _ :: rest -> last rest

let rec take n items =
  match items with
  | first :: rest when n > 0 -> first :: take (n - 1) rest
  | _ -> []

let rec range low high = if low > high then [] else low :: range (low + 1) high

let rec zip xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> (x, y) :: zip xs ys
  | _ -> []

let rec halves = function
  | [] -> ([], [])
  | first :: rest ->
    let left, right = halves rest in
    (first :: right, left)

let rec merge xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: more, y :: _ when x <= y -> x :: merge more ys
  | _, y :: more -> y :: merge xs more

let rec sort items =
  if List.length items < 2 then items
  else
    let left, right = halves items in
    merge (sort left) (sort right)

let encode items =
  let rec go current count packed = function
    | [] -> (count, current) :: packed
    | item :: rest ->
      if item = current then go current (count + 1) packed rest
      else go item 1 ((count, current) :: packed) rest
  in
  match items with
  | [] -> []
  | first :: rest -> List.rev (go first 1 [] rest)

let rec subsets = function
  | [] -> [[]]
  | first :: rest ->
    let others = subsets rest in
    others @ List.map (fun subset -> first :: subset) others

let dot xs ys = List.fold_left (fun sum (x, y) -> sum + x * y) 0 (zip xs ys)
let evens limit = List.filter (fun n -> n mod 2 = 0) (range 1 limit)
let answer = dot (take 3 (sort [4; 1; 3; 2])) (evens 10) + List.length (subsets ["a"; "b"])
