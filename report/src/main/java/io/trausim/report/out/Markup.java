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
                text.appendCodePoint(isForbiddenInXml(c) ? ' ' : c);
            }
        });
        return text.toString();
    }

    private static boolean isForbiddenInXml(int c) {
        boolean isControl = c < ' ' && c != '\n';
        boolean isNoCharacter = Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
        return isControl || isNoCharacter;
    }
}
