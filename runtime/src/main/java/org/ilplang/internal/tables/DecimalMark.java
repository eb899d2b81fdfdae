package org.ilplang.internal.tables;

/** Which of the point and the comma starts a number's fraction. The other may group thousands. */
enum DecimalMark {
    POINT,
    COMMA,
    EITHER
}
