package io.trausim.engine.text;

import io.trausim.engine.io.UsageException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Matches what a user typed against the words that are allowed. */
public final class Choices {
    private static final int MOST_LISTED = 12;

    private Choices() {}

    /** Compares without regard to case, hyphens, underscores and spaces. */
    public static boolean same(String typed, Object word) {
        return plain(typed).equals(plain(word.toString()));
    }

    /** Returns the choice whose name was typed. */
    public static <T> T pick(String what, String typed, Collection<T> choices) {
        for (T choice : choices) {
            if (same(typed, choice)) {
                return choice;
            }
        }
        throw new UsageException(unknown(what, typed, choices));
    }

    /** Says that a word is not known, and offers the nearest or, if there are few, all. */
    public static String unknown(String what, String typed, Collection<?> choices) {
        Object nearest = Collections.min(
                choices, Comparator.comparingInt(choice -> distance(plain(typed), plain(choice.toString()))));
        String start =
                "unknown " + what + " '" + (typed.length() > 40 ? typed.substring(0, 40) + "..." : typed) + "'; ";
        boolean close = distance(plain(typed), plain(nearest.toString())) <= typed.length() / 3
                && Character.isLetter(nearest.toString().charAt(0));
        if (close || choices.size() > MOST_LISTED) {
            return start + "did you mean '" + nearest + "'?";
        }
        return start + "use one of " + choices.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
    }

    /** The edits that turn one word into another, a swap of two neighbours being one. */
    private static int distance(String typed, String word) {
        int[][] edits = new int[Math.min(typed.length(), 64) + 1][word.length() + 1];
        for (int i = 0; i < edits.length; i++) {
            for (int j = 0; j <= word.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (typed.charAt(i - 1) == word.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && typed.charAt(i - 1) == word.charAt(j - 2)
                        && typed.charAt(i - 2) == word.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[edits.length - 1][word.length()];
    }
}
