# Prints figures for the Mathieu groups acting on the subsets of their points:
#   gap -q tests/oracle/actions.g < /dev/null > tests/data/actions.tsv
#
# The stabiliser is the largest of any subset. The colourings are those of the subsets with three
# colours, modulo 1,000,003. The last column is 1 for a primitive action.

SetPrintFormattingStatus("*stdout*", false);
Print("# From tests/oracle/actions.g, with GAP ", GAPInfo.Version, ".\n");
Print("degree\tsize\torbits\tstabiliser\tcolourings\tprimitive\n");
for degree in [11, 12, 22, 23, 24] do
  G := MathieuGroup(degree);
  classes := ConjugacyClasses(G);
  for size in Filtered([1 .. 6], k -> Binomial(degree, k) < 11000) do
    subsets := Combinations([1 .. degree], size);
    lengths := OrbitLengthsDomain(G, subsets, OnSets);
    map := ActionHomomorphism(G, subsets, OnSets, "surjective");
    cycles := x -> Length(CycleLengths(Image(map, x), [1 .. Length(subsets)]));
    count := Sum(classes, c -> Size(c) * 3 ^ cycles(Representative(c))) / Size(G);
    primitive := Length(lengths) = 1 and IsPrimitive(Image(map));
    Print(degree, "\t", size, "\t", Length(lengths), "\t", Size(G) / Minimum(lengths), "\t",
          count mod 1000003, "\t", Number([primitive], x -> x), "\n");
  od;
od;
