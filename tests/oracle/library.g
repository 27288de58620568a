# Prints figures for each of GAP's groups of order 1 to 255, in about two hours. It needs the
# AutPGrp and TransGrp packages, and made tests/data/library.tsv:
#   gap -q -o 4g tests/oracle/library.g < /dev/null > tests/data/library.tsv

LoadPackage("autpgrp");;
SetPrintFormattingStatus("*stdout*", false);
Print("# From GAP ", GAPInfo.Version, " and its SmallGrp package, by tests/oracle/library.g.\n");
Print("order\tindex\tclasses\tsubgroups\tnormal\tautomorphisms\tcentre\tderived\n");
for order in [1 .. 255] do
  for index in [1 .. NrSmallGroups(order)] do
    G := SmallGroup(order, index);
    sizes := List(ConjugacyClassesSubgroups(G), Size);
    row := [order, index, NrConjugacyClasses(G), Sum(sizes), Number(sizes, size -> size = 1),
            Size(AutomorphismGroup(G)), Size(Centre(G)), Size(DerivedSubgroup(G))];
    Print(JoinStringsWithSeparator(List(row, String), "\t"), "\n");
  od;
od;
