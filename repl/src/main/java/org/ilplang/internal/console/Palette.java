package org.ilplang.internal.console;

/**
 * Marks text with the terminal's own colours, or leaves it plain.
 *
 * @param isOn whether to use colour
 */
public record Palette(boolean isOn) {
    public String bold(String text) {
        return paint("1", text);
    }

    public String faint(String text) {
        return paint("2", text);
    }

    public String bad(String text) {
        return paint("1;31", text);
    }

    public String good(String text) {
        return paint("1;32", text);
    }

    public String doubtful(String text) {
        return paint("1;33", text);
    }

    public String accent(String text) {
        return paint("36", text);
    }

    private String paint(String code, String text) {
        return isOn && !text.isEmpty() ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
