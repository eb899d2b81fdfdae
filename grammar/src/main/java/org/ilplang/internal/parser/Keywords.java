package org.ilplang.internal.parser;

import java.util.List;

/** The words of the language. */
public final class Keywords {
    public static final List<String> RESERVED =
            List.of("and", "or", "not", "in", "if", "then", "else", "where", "for", "sum", "inf", "true", "false");

    public static final List<String> STATEMENTS = List.of(
            "set",
            "param",
            "var",
            "minimize",
            "maximize",
            "subject",
            "solve",
            "let",
            "fix",
            "unfix",
            "drop",
            "restore",
            "for",
            "while",
            "if",
            "break",
            "continue",
            "assert",
            "print",
            "show",
            "explain",
            "load",
            "export",
            "report",
            "write",
            "import",
            "function",
            "block",
            "use",
            "select");

    public static final List<String> OPERATORS =
            List.of("mod", "div", "by", "union", "intersect", "except", "cross", "within");

    public static final List<String> ATTRIBUTES =
            List.of("integer", "binary", "semicontinuous", "text", "default", "from");

    private Keywords() {}

    /** Returns the word's token type at the start of a statement, or NAME. */
    static int statement(String word) {
        return switch (word) {
            case "set" -> IlpLexer.SET;
            case "param" -> IlpLexer.PARAM;
            case "var" -> IlpLexer.VAR;
            case "minimize", "minimise" -> IlpLexer.MINIMIZE;
            case "maximize", "maximise" -> IlpLexer.MAXIMIZE;
            case "subject" -> IlpLexer.SUBJECT;
            case "solve" -> IlpLexer.SOLVE;
            case "let" -> IlpLexer.LET;
            case "fix" -> IlpLexer.FIX;
            case "unfix" -> IlpLexer.UNFIX;
            case "drop" -> IlpLexer.DROP;
            case "restore" -> IlpLexer.RESTORE;
            case "while" -> IlpLexer.WHILE;
            case "break" -> IlpLexer.BREAK;
            case "continue" -> IlpLexer.CONTINUE;
            case "assert" -> IlpLexer.ASSERT;
            case "print" -> IlpLexer.PRINT;
            case "show" -> IlpLexer.SHOW;
            case "explain" -> IlpLexer.EXPLAIN;
            case "load" -> IlpLexer.LOAD;
            case "export" -> IlpLexer.EXPORT;
            case "report" -> IlpLexer.REPORT;
            case "write" -> IlpLexer.WRITE;
            case "import" -> IlpLexer.IMPORT;
            case "function" -> IlpLexer.FUNCTION;
            case "block" -> IlpLexer.BLOCK;
            case "use" -> IlpLexer.USE;
            case "select" -> IlpLexer.SELECT;
            default -> IlpLexer.NAME;
        };
    }

    /** Returns the word's token type between two operands, or NAME. */
    static int operator(String word) {
        return switch (word) {
            case "mod" -> IlpLexer.MOD;
            case "div" -> IlpLexer.DIV;
            case "by" -> IlpLexer.BY;
            case "union" -> IlpLexer.UNION;
            case "intersect" -> IlpLexer.INTERSECT;
            case "except" -> IlpLexer.EXCEPT;
            case "cross" -> IlpLexer.CROSS;
            case "within" -> IlpLexer.WITHIN;
            default -> IlpLexer.NAME;
        };
    }

    /** Returns the word's token type after a declared name, or NAME. */
    static int attribute(String word) {
        return switch (word) {
            case "integer" -> IlpLexer.INTEGER;
            case "binary" -> IlpLexer.BINARY;
            case "semicontinuous" -> IlpLexer.SEMICONTINUOUS;
            case "text" -> IlpLexer.TEXT;
            case "default" -> IlpLexer.DEFAULT;
            case "from" -> IlpLexer.FROM;
            default -> IlpLexer.NAME;
        };
    }
}
