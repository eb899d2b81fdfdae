package org.ilplang.internal.report;

import java.util.ArrayDeque;
import java.util.Deque;

/** Writes HTML and SVG. All text and every attribute is escaped, so a user's names stay text. */
final class Markup {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens an element. Attributes come as names and values in turn; a double is a coordinate. */
    Markup open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int at = 0; at < attributes.length; at += 2) {
            out.append(' ').append(attributes[at]).append("=\"");
            text(attributes[at + 1] instanceof Double value ? coordinate(value) : attributes[at + 1].toString());
            out.append('"');
        }
        out.append('>');
        open.push(tag);
        return this;
    }

    Markup close() {
        String tag = open.pop();
        out.append("</").append(tag).append(tag.equals("tr") || open.size() < 2 ? ">\n" : ">");
        return this;
    }

    /** Writes an element that holds only text. */
    Markup element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close();
    }

    /** Writes an SVG shape, with a tip to show under the pointer unless that is empty. */
    Markup shape(String tag, String tip, Object... attributes) {
        open(tag, attributes);
        return (tip.isEmpty() ? this : element("title", tip)).close();
    }

    Markup text(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c);
            }
        }
        return this;
    }

    /** Writes a legend from the class and the words of each entry in turn. */
    Markup legend(Iterable<String> classesAndWords) {
        open("ul", "class", "legend");
        for (var each = classesAndWords.iterator(); each.hasNext(); ) {
            open("li").element("i", "", "class", each.next()).text(each.next()).close();
        }
        return close();
    }

    static String coordinate(double value) {
        // Far outside any picture, yet short enough to write.
        return Figures.number(Math.rint(100 * Math.max(-1e6, Math.min(1e6, value))) / 100);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
