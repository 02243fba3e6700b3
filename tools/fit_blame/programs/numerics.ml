let rec power base n = if n = 0 then 1.0 else base *. power base (n - 1)
let rec factorial n = if n <= 1 then 1 else n * factorial (n - 1)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let celsius fahrenheit = (fahrenheit -. 32.0) *. 5.0 /. 9.0
let derivative f x = (f (x +. 1e-6) -. f x) /. 1e-6

let exponential x terms =
  let total = ref 0.0 in
  for k = 0 to terms - 1 do
    total := !total +. power x k /. float_of_int (factorial k)
  done;
  !total

let newton f start =
  let guess = ref start and steps = ref 0 in
  while abs_float (f !guess) > 1e-9 && !steps < 100 do
    guess := !guess -. f !guess /. derivative f !guess;
    incr steps
  done;
  (!guess, !steps)

let mean values =
  let sum = List.fold_left ( +. ) 0.0 values in
  sum /. float_of_int (List.length values)

let variance values =
  let centre = mean values in
  mean (List.map (fun v -> (v -. centre) ** 2.0) values)

let roots a b c =
  let delta = b *. b -. 4.0 *. a *. c in
  if delta < 0.0 then None
  else Some ((-.b -. sqrt delta) /. (2.0 *. a), (-.b +. sqrt delta) /. (2.0 *. a))

let is_prime n =
  let rec no_divisor d = d * d > n || (n mod d <> 0 && no_divisor (d + 1)) in
  n >= 2 && no_divisor 2

let integrate f low high slices =
  let width = (high -. low) /. float_of_int slices in
  let rec go i total =
    if i = slices then total *. width
    else go (i + 1) (total +. f (low +. float_of_int i *. width))
  in
  go 0 0.0

let () =
  let root, steps = newton (fun x -> x *. x -. 2.0) 1.0 in
  Printf.printf "%f after %d steps\n" root steps;
  print_float (integrate sin 0.0 3.14 1000);
  match roots 1.0 3.0 2.0 with
  | None -> print_string "no roots"
  | Some (low, high) -> print_float (high -. low)
