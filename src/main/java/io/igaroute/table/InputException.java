package io.igaroute.table;

/** A file or batch that is refused as a whole. The message names the line, the column and the cause. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 40;

    public InputException(String message) {
        super(message);
    }

    public InputException(long line, String cause) {
        super("line " + line + ": " + cause);
    }

    public InputException(long line, String column, String cause) {
        super("line " + line + ", column " + column + ": " + cause);
    }

    /** Users' text as it may stand in a message or a log: short, quoted and on one line. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}
