package org.ilplang.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ilplang.Engine;
import org.ilplang.Session;
import org.ilplang.Table;
import org.junit.jupiter.api.Test;

class TableViewTest {
    private static String view(String declaration, int columns, int rows) {
        Session session = Engine.create().newSession();
        session.evaluate(declaration);
        return TableView.of((Table) session.value("t"), columns, rows, new Palette(false));
    }

    @Test
    void aGridIsCutToTheTerminalAndCountsTheRest() {
        assertEquals(
                "t  1  2  3  4\n1  1  2  3  4\n2  2  4  6  8\n(7 more rows; 5 more columns)",
                view("param t[i in 1..9, j in 1..9] = i * j", 15, 2));
    }

    @Test
    void onlyALargeTableLosesItsZeros() {
        assertEquals("t\n  1  0\n  2  5", view("param t[1..2] = [0, 5]", 80, 20));
        assertEquals("t\n  7  1\n(99 zeros left out)", view("param t[i in 1..100] = if i == 7 then 1", 80, 20));
        assertEquals("t\n(all 100 are 0)", view("param t[1..100] = 0", 80, 20));
    }

    @Test
    void aSparseGridIsAList() {
        assertEquals(
                "t\n  1  1  1\n  2  2  1\n(18 more rows; 380 zeros left out)",
                view("param t[i in 1..20, j in 1..20] = if i == j then 1", 80, 2));
    }

    @Test
    void wideCharactersLineUp() {
        assertEquals("t\n  東京   1\n  Rome  22", view("param t[{\"東京\", \"Rome\"}] = [1, 22]", 80, 20));
    }
}
