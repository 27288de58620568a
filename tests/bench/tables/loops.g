numbers := List(SplitString(StringFile(tablesFile), "\n"), line -> List(SplitString(line, "", " "), Int));
tables := List(numbers, cells -> List([0 .. cells[1] - 1], row -> cells{1 + row * cells[1] + [1 .. cells[1]]} + 1));

commuting := function(t)
  local count, all, round, i, j;
  count := 0; all := [1 .. Length(t)];
  for round in [1 .. 20] do for j in all do for i in all do
    if t[i][j] = t[j][i] then count := count + 1; fi;
  od; od; od;
  return count;
end;

associating := function(t)
  local count, all, i, j, k;
  count := 0; all := [1 .. Length(t)];
  for k in all do for j in all do for i in all do
    if t[t[k][j]][i] = t[k][t[j][i]] then count := count + 1; fi;
  od; od; od;
  return count;
end;
