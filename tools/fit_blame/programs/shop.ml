let tax = 0.2
let currency = "EUR"
let bulk = 10
let separator = ", "
let verbose = false
let stock = [("tea", 3.5, 12); ("rice", 1.25, 40); ("salt", 0.5, 0)]
let sold = ref 0
let takings = ref 0.0
let shelves = Array.make 4 ""

let with_tax (price : float) : float = price +. price *. tax
let without_tax (price : float) : float = price /. (1.0 +. tax)
let discount count = if count >= bulk then 0.9 else 1.0
let boxes count = (count + bulk - 1) / bulk
let half (amount : float) = amount /. 2.0
let label name = "[" ^ name ^ "]"
let money amount = string_of_float amount ^ " " ^ currency
let log text = if verbose then print_endline text
let name_of (name, _, _) = name
let price_of (_, price, _) = price
let in_stock (_, _, count) = count > 0
let cost item count = with_tax (price_of item *. float_of_int count *. discount count)

let sell item count =
  log (label (name_of item) ^ separator ^ string_of_int (boxes count));
  sold := !sold + count;
  takings := !takings +. cost item count

let average () = if !sold = 0 then 0.0 else !takings /. float_of_int !sold
let catalogue () = String.concat separator (List.map name_of (List.filter in_stock stock))

let () =
  shelves.(0) <- catalogue ();
  List.iter (fun item -> sell item bulk) stock;
  print_endline (currency ^ separator ^ money (half (without_tax (average ()))));
  print_endline shelves.(0)
