(* Fifo is fifo.ml in this folder, seen through fifo.mli. *)
let line = Fifo.(empty |> push "Ada" |> push "Alan")
let first = Option.map fst (Fifo.pop line)
