(* Each definition here has one mistake. Try `camlens check examples/mistakes.ml`,
   or open the file in your editor. *)

let greeting name = "Hello, " ^ name ^ 1

let circle_area radius = 3.14 * radius *. radius

let sum numbers =
  match numbers with
  | [] -> 0
  | first :: rest -> first + sum rest

let longest words = List.fold_left max 0 (List.map String.lenght words)

let self_apply f = f f

let sign n = if n < 0 then "negative" else 1
