package io.trausim.report.out;

/** Keeps text as text in HTML and XML. */
public final class Markup {
    private Markup() {}

    /** Escapes text for an element or a quoted attribute. Characters that XML forbids become spaces. */
    public static String escape(Object value) {
        StringBuilder text = new StringBuilder();
        value.toString().codePoints().forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                text.append("&#").append(c).append(';');
            } else {
                boolean forbidden = (c < ' ' && c != '\n')
                        || Character.getType(c) == Character.SURROGATE
                        || c == 0xFFFE
                        || c == 0xFFFF;
                text.appendCodePoint(forbidden ? ' ' : c);
            }
        });
        return text.toString();
    }
}
