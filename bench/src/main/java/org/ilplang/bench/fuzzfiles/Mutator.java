package org.ilplang.bench.fuzzfiles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;

/** Damages a file as edits, bad exports and broken copies do. Each character stands for one byte. */
final class Mutator {
    private static final List<String> PIECES = List.of(
            " ",
            "\n",
            "\r",
            "\t",
            ",",
            ";",
            "\"",
            "'",
            "-",
            "+",
            ".",
            ":",
            "*",
            "$",
            "\\",
            "[",
            "]",
            "(",
            ")",
            "%",
            "=",
            "<=",
            ">=",
            "0",
            "1e308",
            "-1e308",
            "1e999",
            "1e-999",
            "4.9e-324",
            "1e20",
            "-1e30",
            "1e99999999999",
            "inf",
            "-inf",
            "NaN",
            "1,234",
            "1.234",
            "0.12345678901234567890123",
            "\0",
            "\u00e9",
            "\u00c3\u00a9",
            "\u00ff\u00fe",
            "\u00ef\u00bb\u00bf",
            "\u001f\u008b",
            "sep=",
            "free",
            "~r_1",
            "~constant",
            "'MARKER'",
            "\nRHS\n",
            "\nROWS\n",
            "\nBOUNDS\n",
            "\nRANGES\n",
            "\nOBJNAME\n",
            "\nst\n",
            "\nsemi\n",
            "\nend\n",
            "        ");

    private Mutator() {}

    static byte[] mutate(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int other = random.nextInt(text.length());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(12)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.delete(at, Math.min(text.length(), at + 1 + random.nextInt(8)));
                case 2 -> text.setLength(at);
                case 3, 4 -> text.insert(at, piece);
                case 5 -> text.insert(at, piece.repeat(random.nextInt(2000)));
                case 6 -> text.delete(start(text, at, "\n"), end(text, at, "\n"));
                case 7 -> text.insert(start(text, other, "\n"), part(text, at, "\n") + "\n");
                case 8, 9 -> text.replace(start(text, at, " \n,;"), end(text, at, " \n,;"), piece);
                default -> text.replace(start(text, at, " \n,;"), end(text, at, " \n,;"), part(text, other, " \n,;"));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static String part(StringBuilder text, int at, String stops) {
        return text.substring(start(text, at, stops), end(text, at, stops));
    }

    private static int start(StringBuilder text, int at, String stops) {
        int start = at;
        while (start > 0 && stops.indexOf(text.charAt(start - 1)) < 0) {
            start--;
        }
        return start;
    }

    private static int end(StringBuilder text, int at, String stops) {
        int end = at;
        while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }
}
