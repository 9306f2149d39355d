//! Operators and built-in functions. The results follow clauses 12 and 15 of ISO 10303-11.

use super::assert_results;

#[test]
fn logic_has_three_values() {
    let table = "
        TRUE AND UNKNOWN ==> UNKNOWN
        UNKNOWN AND FALSE ==> FALSE
        ? AND FALSE ==> FALSE
        UNKNOWN OR TRUE ==> TRUE
        FALSE OR ? ==> UNKNOWN
        TRUE XOR TRUE ==> FALSE
        TRUE XOR FALSE XOR FALSE ==> TRUE
        TRUE XOR UNKNOWN ==> UNKNOWN
        TRUE OR FALSE AND FALSE ==> TRUE
        (NOT ?) = UNKNOWN ==> TRUE
        {FALSE < UNKNOWN < TRUE} ==> TRUE
        ? = ? ==> UNKNOWN
        1 < ? ==> UNKNOWN
        {5 < 1 < ?} ==> UNKNOWN
        {1 <= 1 < 1} ==> FALSE
        EXISTS(1 + ?) ==> FALSE
        NVL(?, 3) + NVL(4, 5) = 7 ==> TRUE
        1 AND TRUE ==> an integer where it needs a logical value";
    assert_results("", "", table);
}

#[test]
fn numbers() {
    let table = "
        2 + 3 * 4 ** 2 - -1 = 51 ==> TRUE
        7 / 2 = 3.5 ==> TRUE
        2 ** -1 = 0.5 ==> TRUE
        [7 DIV 2, 7 MOD 2, 7.9 DIV 2.9] = [3, 1, 3] ==> TRUE
        [-7 DIV 2, -7 MOD 2, 7 MOD -2] = [-4, 1, -1] ==> TRUE
        9223372036854775807 + 1 > 9.2e18 ==> TRUE
        9007199254740993 = 9007199254740992 ==> FALSE
        1 / 0 = 0 ==> divides by zero
        1 MOD 0 = 0 ==> divides by zero
        1.0e308 * 10 > 0 ==> no finite result
        1 + 'a' = 1 ==> a string where it needs a number
        [ABS(-2), ABS(-2.5), SQRT(121), LOG2(8), LOG10(100), EXP(0)] = [2, 2.5, 11, 3, 2, 1] ==> TRUE
        ABS(LOG(CONST_E) + SIN(PI / 6) + COS(PI / 3) + TAN(PI / 4) - 3) < 1.e-12 ==> TRUE
        ABS(ACOS(0.3) - 1.266103) + ABS(ASIN(0.3) - 0.304692) < 1.e-5 ==> TRUE
        ABS(ATAN(-5.5, 3.0) + 1.071449) < 1.e-5 ==> TRUE
        [ATAN(2, 0), ATAN(-2, 0)] = [PI / 2, -PI / 2] ==> TRUE
        ATAN(0, 0) = 0 ==> ATAN has no value
        SQRT(-1) = 0 ==> SQRT has no value at -1
        ODD(-3) AND NOT ODD(0) ==> TRUE
        ODD(?) ==> UNKNOWN
        [VALUE('20'), VALUE('-1.5e1')] = [20, -15] ==> TRUE
        EXISTS(VALUE('abc')) OR EXISTS(VALUE('inf')) ==> FALSE";
    assert_results("", "", table);
}

#[test]
fn strings_and_binaries() {
    let table = r#"
        'it''s' + "000000E5" = 'it''så' ==> TRUE
        [LENGTH('åb'), BLENGTH(%0101)] = [2, 4] ==> TRUE
        word[2] + word[3:4] = 'åcd' ==> TRUE
        EXISTS(word[0]) OR EXISTS(word[4:5]) OR EXISTS(word[3:2]) ==> FALSE
        %01 + %1 = %011 ==> TRUE
        {'B' < 'a' < 'ab'} ==> TRUE
        '1' = 1 ==> FALSE
        '\AAAA' LIKE '\\AAAA' ==> TRUE
        'The quick red fox' LIKE '$ $ $ $' ==> TRUE
        'The quick red fox' LIKE '$ $' ==> FALSE
        'Page 407' LIKE '$*' ==> TRUE
        'Ab7-' LIKE '^@#?' ==> TRUE
        'ab7-' LIKE '^@#?' ==> FALSE
        'x1' LIKE '!#!@' ==> TRUE
        'abcbd' LIKE 'a*b?' ==> TRUE
        'abc' LIKE 'a&c' ==> FALSE
        'abc' LIKE 'a&' ==> TRUE
        'a*' LIKE 'a\*' ==> TRUE
        'ab' LIKE 'a\*' ==> FALSE
        ? LIKE '*' ==> UNKNOWN
        FORMAT(10, '+7I') + FORMAT(10, '+07I') = '    +10+000010' ==> TRUE
        FORMAT(10, '10.3E') = ' 1.000E+01' ==> TRUE
        FORMAT(123.456789, '8.2F') = '  123.46' ==> TRUE
        FORMAT(32.777, '6I') = '    33' ==> TRUE
        FORMAT(10, '##.##') = '10.00' ==> TRUE
        FORMAT(7123.456, '###,###.##') = '  7,123.46' ==> TRUE
        FORMAT(7123.456, '###.###,##') = '  7.123,46' ==> TRUE
        FORMAT(-10, '(###)') + FORMAT(10, '(###)') = '( 10)  10 ' ==> TRUE
        FORMAT(1, '99999999I') = '' ==> no format"#;
    assert_results("CONSTANT word : STRING := 'aåcd'; END_CONSTANT;", "", table);
}

#[test]
fn aggregates() {
    let declarations = "CONSTANT
        s : SET OF INTEGER := [1, 2, 2, 3];
        b : BAG OF INTEGER := [1, 1, 2, 4];
        l : LIST [1:9] OF INTEGER := [5, 6];
        a : ARRAY [-1:2] OF OPTIONAL INTEGER := [7, ?, 9];
        nested : LIST OF LIST OF INTEGER := [];
        many : BAG OF INTEGER := [1 : 30, 2 : 30];
    END_CONSTANT;";
    let table = "
        s = [3, 2, 1] ==> TRUE
        l = [6, 5] ==> FALSE
        b = [1, 2, 2, 4] ==> FALSE
        s + 3 + 4 = [1, 2, 3, 4] ==> TRUE
        s + b = [1, 2, 3, 4] ==> TRUE
        b + s = [1, 1, 1, 2, 2, 3, 4] ==> TRUE
        [1, 1] + s = [1, 2, 3] ==> TRUE
        4 + l + 7 + l = [4, 5, 6, 7, 5, 6] ==> TRUE
        nested + l + l = [[5, 6], [5, 6]] ==> TRUE
        b - 1 = [1, 2, 4] ==> TRUE
        b - s = [1, 4] ==> TRUE
        b * [1, 1, 1, 4] = [1, 1, 4] ==> TRUE
        b * s = [1, 2] ==> TRUE
        many - [1 : 29, 2 : 31] = [1] ==> TRUE
        ([1, 1] <= b) AND (b >= [4]) ==> TRUE
        [2, 2] <= b ==> FALSE
        EXISTS(s + ?) ==> FALSE
        2.0 IN s ==> TRUE
        8 IN a ==> UNKNOWN
        ? IN s ==> UNKNOWN
        1 IN 1 ==> an aggregate after IN
        [a[-1], a[1], SIZEOF(a), LOINDEX(a), HIINDEX(a), HIBOUND(a)] = [7, 9, 4, -1, 2, 2] ==> TRUE
        [LOINDEX(l), HIINDEX(l), LOBOUND(l), HIBOUND(l)] = [1, 2, 1, 9] ==> TRUE
        EXISTS(l[0]) OR EXISTS(l[3]) OR EXISTS(HIBOUND(s)) OR EXISTS(SIZEOF(?)) ==> FALSE
        QUERY(x <* b | x < 3) = [1, 1, 2] ==> TRUE
        SIZEOF(QUERY(x <* b | x < ?)) = 0 ==> TRUE
        SIZEOF(QUERY(x <* a | x > 8)) = 4 ==> TRUE
        VALUE_IN(l, 6.0) AND VALUE_UNIQUE(s) AND NOT VALUE_UNIQUE(b) ==> TRUE
        VALUE_UNIQUE([1, ?]) ==> UNKNOWN
        SIZEOF(3) = 1 ==> SIZEOF is given an integer";
    assert_results(declarations, "", table);
}

const SHAPES: &str = "
    TYPE size = REAL; END_TYPE; TYPE radius = size; END_TYPE; TYPE note = STRING; END_TYPE;
    TYPE amount = SELECT (radius, note); END_TYPE;
    TYPE part = SELECT (shape, amount); END_TYPE; TYPE anything = SELECT (part); END_TYPE;
    TYPE colour = ENUMERATION OF (red, green, blue); END_TYPE;
    ENTITY shape; name : STRING; tint : OPTIONAL colour; DERIVE corners : INTEGER := 4;
      INVERSE holders : SET OF box FOR content; END_ENTITY;
    ENTITY circle SUBTYPE OF (shape); r : radius; DERIVE SELF\\shape.corners : INTEGER := 0;
      diameter : size := 2 * r; END_ENTITY;
    ENTITY tagged; name : STRING; END_ENTITY;
    ENTITY sign SUBTYPE OF (shape, tagged); END_ENTITY;
    ENTITY box; content : LIST OF shape; lid : OPTIONAL shape; extra : amount; END_ENTITY;
    ENTITY crate SUBTYPE OF (box); END_ENTITY;
    ENTITY ring; next : ring; members : SET OF shape; bits : BINARY; END_ENTITY;
    FUNCTION tag_of(t : tagged) : STRING; RETURN (t.name); END_FUNCTION;";
const RECORDS: &str = "
    #1=CIRCLE('c',.GREEN.,1.5); #2=CIRCLE('c',.GREEN.,1.5); #3=SIGN('as shape',$,'as tagged');
    #4=BOX((#1,#1,#3),#1,RADIUS(2.)); #5=CRATE((#1),$,NOTE('x'));
    #6=RING(#7,(#1,#3),\"15\"); #7=RING(#6,(#3,#2),\"15\"); #8=RING(#8,(#1,#2),\"15\");";

#[test]
fn entities() {
    let table = r"
        circle[1] = circle[2] ==> TRUE
        (circle[1] :=: circle[2]) OR (circle[1] IN [circle[2]]) ==> FALSE
        VALUE_IN([circle[2]], circle[1]) ==> TRUE
        ring[1] = ring[2] ==> TRUE
        ring[1] = ring[3] ==> FALSE
        ring[1].bits = %101 ==> TRUE
        [circle[1].diameter, circle[1]\shape.corners, sign[1].corners] = [3, 0, 4] ==> TRUE
        sign[1]\shape.name + tag_of(sign[1]) = 'as shapeas tagged' ==> TRUE
        EXISTS(sign[1]\circle.r) OR EXISTS(sign[1].r) OR EXISTS(crate[1].lid.name) ==> FALSE
        sign[1].misspelt = 1 ==> no entity has an attribute `misspelt`
        {red < circle[1].tint < colour.blue} ==> TRUE
        shape('c', green) || circle(1.5) = circle[1] ==> TRUE
        shape('c', red) || circle(1.5) = circle[1] ==> FALSE
        shape('c', green) = circle[1] ==> FALSE
        circle(4).diameter = 8 ==> TRUE
        circle(1) :=: circle(1) ==> FALSE
        circle(1, 2) = circle(1) ==> from 2 value(s) in place of 1
        nonsense(1) ==> no loaded schema declares `nonsense`
        tag_of(1, 2) = '' ==> does not take 2";
    assert_results(SHAPES, RECORDS, table);
}

#[test]
fn types_and_users() {
    let table = r"
        TYPEOF(circle[1]) = ['S.CIRCLE', 'S.SHAPE', 'S.PART', 'S.ANYTHING'] ==> TRUE
        TYPEOF(circle[1]\shape) = ['S.SHAPE', 'S.PART', 'S.ANYTHING'] ==> TRUE
        TYPEOF(circle[1].diameter) = ['S.SIZE', 'REAL', 'NUMBER'] ==> TRUE
        TYPEOF(box[1].extra) >= ['S.RADIUS', 'S.SIZE', 'S.AMOUNT', 'S.ANYTHING', 'REAL'] ==> TRUE
        TYPEOF(1) = ['INTEGER', 'REAL', 'NUMBER'] ==> TRUE
        TYPEOF(box[1].content) + TYPEOF(UNKNOWN) + TYPEOF(?) = ['LIST', 'LOGICAL'] ==> TRUE
        'S.' + 'ANYTHING' IN TYPEOF(sign[1]) ==> TRUE
        'S.AMOUNT' IN TYPEOF(sign[1]) ==> FALSE
        'S.NOTE' IN TYPEOF(crate[1].extra) ==> TRUE
        'SHAPE' IN TYPEOF(sign[1]) ==> FALSE
        'OLDER_NAME.Shape' IN TYPEOF(sign[1]) ==> TRUE
        'OLDER_NAME.Shape' IN TYPEOF(sign[1]) + TYPEOF(1) ==> TRUE
        SIZEOF(QUERY(t <* TYPEOF(sign[1]) | t = 'OLDER_NAME.SIGN')) = 1 ==> TRUE
        SIZEOF(TYPEOF(sign[1]) * ['S.SHAPE', 'S.SHAPE', 'S.TAGGED', 'S.BOX']) = 2 ==> TRUE
        TYPEOF(sign[1]) * ['T.SHAPE', 'S.BOX'] = ['S.SHAPE'] ==> TRUE
        USEDIN(circle[1], 'S.BOX.CONTENT') = box ==> TRUE
        USEDIN(circle[1], 'S.CRATE.CONTENT') = crate ==> TRUE
        USEDIN(circle[1], 'S.BOX.' + NVL(?, 'LID')) :=: [box[1]] ==> TRUE
        SIZEOF(USEDIN(circle[1], '')) = 5 ==> TRUE
        SIZEOF(USEDIN(circle[1], 'S.NO.SUCH') + USEDIN(?, '')) = 0 ==> TRUE
        circle[1].holders :=: box ==> TRUE
        ROLESOF(circle[1]) = ['S.BOX.CONTENT', 'S.BOX.LID', 'S.RING.MEMBERS'] ==> TRUE";
    assert_results(SHAPES, RECORDS, table);
}
