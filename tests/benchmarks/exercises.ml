(* Course exercises, some with warnings. The benchmark repeats them, numbering each name that
   ends in _N. A line of dashes ends an exercise. *)

let rec digits_N n = if n <= 0 then [] else digits_N (n / 10) @ [n mod 10]

let rec sum_N = function [] -> 0 | first :: rest -> first + sum_N rest

let rec digital_root_N n =
  let total = sum_N (digits_N n) in
  if total < 10 then total else digital_root_N total
(* --- *)
type expr_N =
  | Number_N of float
  | Name_N of string
  | Sum_N of expr_N * expr_N
  | Product_N of expr_N * expr_N
  | Choice_N of expr_N * expr_N * expr_N

let rec eval_N env e =
  match e with
  | Number_N x -> x
  | Name_N name -> (try List.assoc name env with Not_found -> failwith ("unbound " ^ name))
  | Sum_N (a, b) -> eval_N env a +. eval_N env b
  | Product_N (a, b) -> eval_N env a *. eval_N env b
  | Choice_N (test, yes, no) -> if eval_N env test > 0. then eval_N env yes else eval_N env no

let rec show_N = function
  | Number_N x -> string_of_float x
  | Name_N name -> name
  | Sum_N (a, b) -> "(" ^ show_N a ^ " + " ^ show_N b ^ ")"
  | Product_N (a, b) -> Printf.sprintf "%s * %s" (show_N a) (show_N b)
(* --- *)
type 'a tree_N = Leaf_N | Node_N of 'a tree_N * 'a * 'a tree_N

let rec insert_N item tree =
  match tree with
  | Leaf_N -> Node_N (Leaf_N, item, Leaf_N)
  | Node_N (left, here, right) when item < here -> Node_N (insert_N item left, here, right)
  | Node_N (left, here, right) -> Node_N (left, here, insert_N item right)

let rec fold_N f start = function
  | Leaf_N -> start
  | Node_N (left, here, right) -> fold_N f (f (fold_N f start left) here) right

let sort_N items =
  let tree = List.fold_right insert_N items Leaf_N in
  List.rev (fold_N (fun sorted item -> item :: sorted) [] tree)
(* --- *)
let rec repeat_N item times = if times <= 0 then [] else item :: repeat_N item (times - 1)

let align_N xs ys =
  let gap = List.length xs - List.length ys in
  (repeat_N 0 (0 - gap) @ xs, repeat_N 0 gap @ ys)

let add_digits_N xs ys =
  let (xs, ys) = align_N xs ys in
  let step (x, y) (carry, digits) =
    let total = x + y + carry in
    (total / 10, total mod 10 :: digits) in
  let (carry, digits) = List.fold_right step (List.combine xs ys) (0, []) in
  if carry = 0 then digits else carry :: digits
(* --- *)
type account_N = { owner_N : string; mutable balance_N : int }

exception Overdrawn_N of int

let withdraw_N account amount =
  let before = account.balance_N in
  if amount > account.balance_N then raise (Overdrawn_N amount);
  account.balance_N <- account.balance_N - amount

let richest_N (first :: others) =
  let richer a b = if a.balance_N >= b.balance_N then a else b in
  (List.fold_left richer first others).owner_N
(* --- *)
let compose_all_N fs = List.fold_left (fun f g x -> g (f x)) (fun x -> x) fs

let rec fixpoint_N f x =
  let next = f x in
  if next = x then x else fixpoint_N f next

let join_N separator words =
  match words with
  | [] -> ""
  | first :: rest -> List.fold_left (fun text word -> text ^ separator ^ word) first rest
