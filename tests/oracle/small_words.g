# Prints figures for each of GAP's groups of order 1 to 63. It made tests/data/small_words.tsv:
#   gap -q tests/oracle/small_words.g < /dev/null > tests/data/small_words.tsv

SetPrintFormattingStatus("*stdout*", false);
Print("# From GAP ", GAPInfo.Version, " and its SmallGrp package, by tests/oracle/small_words.g.\n");
Print("order\tindex\tfitting\tmaximal normal\tsylow 2\tsylow 3\touter\tto S3\tfrom Q8\tsemidirect by C2\n");
Sylows := {G, p} -> Index(G, Normalizer(G, SylowSubgroup(G, p)));;
ByInvolutions := function(N)
  local A, C2, actions;
  A := AutomorphismGroup(N);
  C2 := CyclicGroup(2);
  actions := Filtered(List(ConjugacyClasses(A), Representative), a -> Order(a) <= 2);
  return Size(Set(actions, a -> IdGroup(SemidirectProduct(C2, GroupHomomorphismByImages(C2, A, [C2.1], [a]), N))));
end;;
for order in [1 .. 63] do
  for index in [1 .. NrSmallGroups(order)] do
    G := SmallGroup(order, index);
    row := [order, index, Size(FittingSubgroup(G)), Length(MaximalNormalSubgroups(G)), Sylows(G, 2), Sylows(G, 3),
            Size(AutomorphismGroup(G)) * Size(Centre(G)) / order];
    # The last three take GAP long, so they are 0 beyond order 24.
    if order in [2 .. 24] then
      Append(row, [Length(AllHomomorphisms(G, SymmetricGroup(3))), Length(AllHomomorphisms(QuaternionGroup(8), G)), ByInvolutions(G)]);
    else
      Append(row, [0, 0, 0]);
    fi;
    Print(JoinStringsWithSeparator(List(row, String), "\t"), "\n");
  od;
od;
