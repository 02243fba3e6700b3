let swap cells i j =
  let kept = cells.(i) in
  cells.(i) <- cells.(j);
  cells.(j) <- kept

let bubble_sort cells =
  let changed = ref true in
  while !changed do
    changed := false;
    for i = 0 to Array.length cells - 2 do
      if cells.(i) > cells.(i + 1) then begin
        swap cells i (i + 1);
        changed := true
      end
    done
  done

let search target cells =
  let rec between low high =
    if low > high then None
    else
      let middle = (low + high) / 2 in
      if cells.(middle) = target then Some middle
      else if cells.(middle) < target then between (middle + 1) high
      else between low (middle - 1)
  in
  between 0 (Array.length cells - 1)

let multiply a b =
  let rows = Array.length a and columns = Array.length b.(0) in
  let product = Array.make_matrix rows columns 0.0 in
  for i = 0 to rows - 1 do
    for j = 0 to columns - 1 do
      for k = 0 to Array.length b - 1 do
        product.(i).(j) <- product.(i).(j) +. a.(i).(k) *. b.(k).(j)
      done
    done
  done;
  product

let sieve limit =
  let prime = Array.make (limit + 1) true in
  let found = ref [] in
  for n = 2 to limit do
    if prime.(n) then begin
      found := n :: !found;
      let multiple = ref (n * n) in
      while !multiple <= limit do
        prime.(!multiple) <- false;
        multiple := !multiple + n
      done
    end
  done;
  List.rev !found

let print_row row =
  Array.iter (fun alive -> print_char (if alive then '#' else '.')) row;
  print_newline ()

let () =
  let cells = Array.of_list (sieve 30) in
  bubble_sort cells;
  match search 7 cells with
  | Some index -> print_endline ("at " ^ string_of_int index)
  | None -> print_row [| true; false |]
