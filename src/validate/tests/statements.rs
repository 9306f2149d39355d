//! Functions, procedures and their statements (ISO 10303-11, clauses 9.5, 13 and 16).

use super::assert_results;

#[test]
fn control_flow() {
    let declarations = "
        FUNCTION branch(c : LOGICAL) : STRING;
          IF c THEN RETURN ('then'); ELSE RETURN ('else'); END_IF; END_FUNCTION;
        FUNCTION pick(n : INTEGER) : STRING;
          CASE n OF 1, 2: RETURN ('low'); 3: BEGIN ; END; OTHERWISE: RETURN ('other'); END_CASE;
        END_FUNCTION;
        FUNCTION counted(first, last, step : NUMBER) : LIST OF NUMBER;
          LOCAL seen : LIST OF NUMBER := []; END_LOCAL;
          REPEAT i := first TO last BY step WHILE i <> 20 UNTIL i = 30;
            IF i = 3 THEN SKIP; END_IF; IF i = 40 THEN ESCAPE; END_IF; seen := seen + i;
          END_REPEAT; RETURN (seen); END_FUNCTION;
        FUNCTION fibonacci(n : INTEGER) : INTEGER;
          IF n < 2 THEN RETURN (n); END_IF; RETURN (fibonacci(n - 1) + fibonacci(n - 2));
        END_FUNCTION;
        FUNCTION is_positive(n : INTEGER) : BOOLEAN; RETURN (n > 0); END_FUNCTION;
        FUNCTION seven : INTEGER; RETURN (7); END_FUNCTION;
        FUNCTION scaled(factor : INTEGER) : INTEGER;
          FUNCTION times(n : INTEGER) : INTEGER;
            IF n = 0 THEN RETURN (offset); END_IF; RETURN (factor + times(n - 1)); END_FUNCTION;
          CONSTANT offset : INTEGER := 1; END_CONSTANT;
          RETURN (times(10)); END_FUNCTION;";
    let table = "
        branch(TRUE) + branch(UNKNOWN) + branch(?) = 'thenelseelse' ==> TRUE
        pick(2) + pick(9) + pick(?) = 'lowotherother' ==> TRUE
        EXISTS(pick(3)) ==> FALSE
        counted(1, 4, 1) = [1, 2, 4] ==> TRUE
        counted(1, 0, -0.5) = [1, 0.5, 0] ==> TRUE
        counted(2, 1, 1) + counted(1, ?, 1) = [] ==> TRUE
        counted(19, 99, 1) + counted(29, 99, 1) + counted(39, 99, 1) = [19, 29, 30, 39] ==> TRUE
        counted(1, 2, 0) = [] ==> increment of zero
        fibonacci(80) = 23416728348467685 ==> TRUE
        is_positive(1) AND (1 < ?) ==> UNKNOWN
        is_positive(0) AND (SIZEOF(1) = 1) ==> FALSE
        is_positive(1) AND (SIZEOF(1) = 1) ==> SIZEOF is given an integer
        is_positive(1) AND (1 = 2) ==> FALSE
        [seven, scaled(2), scaled(3)] = [7, 21, 31] ==> TRUE";
    assert_results(declarations, "", table);
}

#[test]
fn assignment_changes_only_its_own_variable() {
    let declarations = "
        ENTITY point; coordinates : LIST OF REAL; END_ENTITY;
        FUNCTION moved(p : point) : point; LOCAL q : point := p; END_LOCAL;
          q.coordinates[2] := 9; RETURN (q); END_FUNCTION;
        FUNCTION copies : LIST OF LIST OF INTEGER; LOCAL a, b : LIST OF INTEGER := [1]; END_LOCAL;
          b := a; a := a + 2 + a; b[1] := 5; b[2] := 6; RETURN ([a, b]); END_FUNCTION;
        FUNCTION grid(low : INTEGER; at : INTEGER) : INTEGER;
          LOCAL g : ARRAY [low:low + 1] OF ARRAY [0:1] OF INTEGER := [[0 : 2] : 2]; END_LOCAL;
          g[at][0] := 3; RETURN (g[low][0] * 10 + g[low + 1][0]); END_FUNCTION;
        PROCEDURE swap(VAR a, b : INTEGER; unused : INTEGER); LOCAL t : INTEGER := a; END_LOCAL;
          a := b; b := t; unused := 0; END_PROCEDURE;
        FUNCTION edited(at : INTEGER) : LIST OF INTEGER;
          LOCAL l : LIST OF INTEGER := [1, 2, 3]; END_LOCAL;
          swap(l[1], l[3], l[2]); INSERT(l, 7, 0); INSERT(l, 8, 4); REMOVE(l, at);
          ALIAS head FOR l[1]; head := head * 10; END_ALIAS; RETURN (l); END_FUNCTION;
        FUNCTION respelt(s : STRING) : STRING; s[1] := 'J'; s[3:4] := 'w'; RETURN (s); END_FUNCTION;
        FUNCTION size_as_set(s : SET OF GENERIC) : INTEGER; RETURN (SIZEOF(s)); END_FUNCTION;";
    let table = "
        moved(point[1]).coordinates + point[1].coordinates = [1, 9, 1, 2] ==> TRUE
        copies = [[1, 2, 1], [5, 6]] ==> TRUE
        [grid(5, 5), grid(5, 6)] = [30, 3] ==> TRUE
        grid(5, 7) = 0 ==> index 7, outside the aggregate
        edited(2) = [70, 2, 1, 8] ==> TRUE
        edited(0) = [] ==> outside the list
        respelt('hello') = 'Jewo' ==> TRUE
        size_as_set([1, 1.0, 2]) = 2 ==> TRUE";
    assert_results(declarations, "#1=POINT((1.,2.));", table);
}
