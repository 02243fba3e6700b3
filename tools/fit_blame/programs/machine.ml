type term =
  | Number of int
  | Name of string
  | Plus of term * term
  | Less of term * term
  | Choose of term * term * term
  | Define of string * term * term

type value = Int of int | Bool of bool
type step = Push of int | Load of string | Add

exception Stuck of string

let rec lookup (name : string) (scope : (string * value) list) : value =
  match scope with
  | [] -> raise (Stuck ("unbound " ^ name))
  | (key, value) :: rest -> if key = name then value else lookup name rest

let as_int (value : value) : int =
  match value with
  | Int n -> n
  | Bool _ -> failwith "not a number"

let rec run scope term =
  match term with
  | Number n -> Int n
  | Name name -> lookup name scope
  | Plus (a, b) -> Int (as_int (run scope a) + as_int (run scope b))
  | Less (a, b) -> Bool (as_int (run scope a) < as_int (run scope b))
  | Choose (test, yes, no) -> if run scope test = Bool true then run scope yes else run scope no
  | Define (name, bound, body) -> run ((name, run scope bound) :: scope) body

let rec compile (term : term) : step list =
  match term with
  | Number n -> [Push n]
  | Name name -> [Load name]
  | Plus (a, b) -> compile a @ compile b @ [Add]
  | _ -> raise (Stuck "too hard")

let execute scope steps =
  let advance stack step =
    match step, stack with
    | Push n, _ -> n :: stack
    | Load name, _ -> as_int (lookup name scope) :: stack
    | Add, a :: b :: rest -> (a + b) :: rest
    | Add, _ -> []
  in
  match List.fold_left advance [] steps with
  | [answer] -> Ok answer
  | stack -> Error (Printf.sprintf "%d values left" (List.length stack))

let show = function
  | Int n -> string_of_int n
  | Bool b -> if b then "yes" else "no"

let () = print_endline (show (run [] (Define ("a", Number 2, Plus (Name "a", Number 1)))))
