package org.ilplang.examples;

import java.util.ArrayList;
import java.util.List;

/**
 * A fenced block of a Markdown page.
 *
 * @param line where it opens, from 1
 * @param language the first word after the backticks, or ""
 * @param detail the rest of that line
 */
record Fence(int line, String language, String detail, String text) {
    static List<Fence> allIn(String page) {
        List<Fence> fences = new ArrayList<>();
        List<String> lines = page.lines().toList();
        int at = 0;
        while (at < lines.size()) {
            String opening = lines.get(at++);
            int indent = opening.indexOf("```");
            if (!opening.stripLeading().startsWith("```")) {
                continue;
            }
            int line = at;
            StringBuilder text = new StringBuilder();
            for (; !lines.get(at).strip().equals("```"); at++) {
                String inner = lines.get(at).stripTrailing();
                text.append(inner.substring(Math.min(indent, inner.length()))).append('\n');
            }
            at++;
            String[] words = opening.substring(indent + 3).strip().split(" +", 2);
            fences.add(new Fence(line, words[0], words.length > 1 ? words[1] : "", text.toString()));
        }
        return fences;
    }
}
