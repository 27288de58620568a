# Prints a digest of the character table of each of GAP's groups of order 1 to 255, a line for each
# order, and then of some larger groups, a line for each. It needs the PrimGrp and TransGrp
# packages, and no library of tables:
#   gap -q -o 2g tests/oracle/characters.g < /dev/null > tests/data/characters.tsv
# That takes a few minutes. With -c 'orders := [];' it prints just the larger groups.
#
# The digest depends on the values, the class sizes and the element orders, and not on the order of
# rows and columns. The values are taken modulo the least prime above 2^24 that is 1 modulo the
# exponent. Any root of unity serves for that, as another would only permute the rows. Rows and
# columns then colour each other three times.

SetPrintFormattingStatus("*stdout*", false);
Q := 16777213;;
Scattered := x -> PowerModInt(x + 12345, 5, Q);;

Digest := function(irreducibles)
  local table, orders, e, p, root, powers, rows, values, codes, matrix, columns, colours, round;
  table := UnderlyingCharacterTable(irreducibles[1]);
  orders := OrdersClassRepresentatives(table);
  e := Lcm(orders);
  p := e * (QuoInt(2^24, e) + 1) + 1;
  while not IsPrimeInt(p) do p := p + e; od;
  root := PowerModInt(PrimitiveRootMod(p), (p - 1) / e, p);
  rows := List(irreducibles, ValuesOfClassFunction);
  values := Union(List(rows, Set));
  codes := List(values, function(value)
    local n;
    n := Conductor(value);
    powers := List([0 .. n - 1], j -> PowerModInt(root, j * e / n, p));
    return Scattered(CoeffsCyc(value, n) * powers mod p);
  end);
  matrix := List(rows, row -> codes{List(row, value -> PositionSorted(values, value))});
  columns := List(List(SizesConjugacyClasses(table), Scattered) + orders, Scattered);
  for round in [1 .. 3] do
    colours := List(matrix * columns, Scattered);
    columns := List(colours * matrix + columns, Scattered);
  od;
  return (Sum(colours) + Sum(columns)) mod Q;
end;;

Irreducibles := function(G)
  if IsPcGroup(G) and IsSupersolvableGroup(G) then return IrrBaumClausen(G); fi;
  return Irr(G);
end;;

Print("# From GAP ", GAPInfo.Version, " and its SmallGrp, PrimGrp and TransGrp packages,",
  " by tests/oracle/characters.g.\n");
Print("groups\tdigests\n");
if not IsBound(orders) then orders := [1 .. 255]; fi;
for order in orders do
  digests := List([1 .. NrSmallGroups(order)], index -> Digest(Irreducibles(SmallGroup(order, index))));
  Print(order, "\t", JoinStringsWithSeparator(List(digests, String), " "), "\n");
od;

S := SymmetricGroup;;
for named in [
  ["M11", MathieuGroup(11)], ["M12", MathieuGroup(12)], ["M22", MathieuGroup(22)],
  ["S7", S(7)], ["S10", S(10)], ["A7", AlternatingGroup(7)], ["A8", AlternatingGroup(8)],
  ["A9", AlternatingGroup(9)], ["A10", AlternatingGroup(10)],
  ["PSL(2,31)", PSL(2, 31)], ["PSL(2,32)", PSL(2, 32)], ["PSL(3,4)", PSL(3, 4)],
  ["SL(2,13)", SL(2, 13)], ["GL(2,7)", GL(2, 7)], ["GL(3,3)", GL(3, 3)], ["GL(2,11)", GL(2, 11)],
  ["A5 x SL(2,5)", DirectProduct(AlternatingGroup(5), SL(IsPermGroup, 2, 5))],
  ["S4 wr C3", WreathProduct(S(4), CyclicGroup(IsPermGroup, 3))],
  ["A5 wr C2", WreathProduct(AlternatingGroup(5), S(2))],
  ["C3 wr S5", WreathProduct(CyclicGroup(IsPermGroup, 3), S(5))],
  ["D4 wr D4", Image(IsomorphismPcGroup(SylowSubgroup(S(16), 2)))],
  ["D150", DihedralGroup(300)], ["C360", CyclicGroup(360)],
  ["M23", MathieuGroup(23)], ["M24", MathieuGroup(24)],
] do
  Print(named[1], "\t", Digest(Irreducibles(named[2])), "\n");
od;

# The first groups in large_groups.tsv that have at most 80 classes and an order below 3,000,000.
Line := function(kind, make, id)
  Print(kind, "(", id[1], ",", id[2], ")\t", Digest(Irr(make(id[1], id[2]))), "\n");
end;;
Perform([
  [81, 44], [77, 1], [100, 7], [81, 71], [50, 4], [64, 33], [64, 60], [64, 17], [81, 150],
  [81, 79], [68, 4], [35, 1], [81, 126], [81, 65], [64, 37]
], function(id) Line("Primitive", PrimitiveGroup, id); end);
Perform([
  [12, 277], [14, 46], [15, 65], [16, 1796], [18, 668], [20, 450], [22, 39], [26, 52], [10, 40]
], function(id) Line("Transitive", TransitiveGroup, id); end);
