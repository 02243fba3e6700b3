type point = { x : float; y : float }

type shape =
  | Circle of point * float
  | Rectangle of point * point
  | Polygon of point list

let pi = 4.0 *. atan 1.0
let square v = v *. v
let distance p q = sqrt (square (p.x -. q.x) +. square (p.y -. q.y))
let midpoint p q = { x = (p.x +. q.x) /. 2.0; y = (p.y +. q.y) /. 2.0 }
let shift dx dy p = { x = p.x +. dx; y = p.y +. dy }

let edges corners =
  match corners with
  | [] -> []
  | first :: rest -> List.combine corners (rest @ [first])

let area shape =
  match shape with
  | Circle (_, radius) -> pi *. radius *. radius
  | Rectangle (a, b) -> abs_float ((b.x -. a.x) *. (b.y -. a.y))
  | Polygon corners ->
    let cross (p, q) = p.x *. q.y -. q.x *. p.y in
    List.fold_left (fun sum edge -> sum +. cross edge) 0.0 (edges corners) /. 2.0

let perimeter = function
  | Circle (_, radius) -> 2.0 *. pi *. radius
  | Rectangle (a, b) -> 2.0 *. (abs_float (b.x -. a.x) +. abs_float (b.y -. a.y))
  | Polygon corners ->
    edges corners |> List.map (fun (p, q) -> distance p q) |> List.fold_left ( +. ) 0.0

let move dx dy = function
  | Circle (centre, radius) -> Circle (shift dx dy centre, radius)
  | Rectangle (a, b) -> Rectangle (shift dx dy a, shift dx dy b)
  | Polygon corners -> Polygon (List.map (shift dx dy) corners)

let regular sides radius =
  let corner i =
    let angle = 2.0 *. pi *. float_of_int i /. float_of_int sides in
    { x = radius *. cos angle; y = radius *. sin angle }
  in
  Polygon (List.init sides corner)

let describe name shape = name ^ " has area " ^ string_of_float (area shape)
let () = print_endline (describe "hexagon" (move 1.0 0.5 (regular 6 2.0)))
