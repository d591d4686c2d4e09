package io.trausim.engine.text;

import io.trausim.engine.io.UsageException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches what a user typed against the words that are allowed. */
public final class Choices {
    private static final int MOST_LISTED = 12;

    /** Other words that people use for a choice, in lower case and without hyphens, underscores and spaces. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("ul", "uplink"),
            Map.entry("up", "uplink"),
            Map.entry("dl", "downlink"),
            Map.entry("down", "downlink"),
            Map.entry("amrnb", "amr"),
            Map.entry("gsmfr", "fr"),
            Map.entry("gsmefr", "efr"),
            Map.entry("gsmhr", "hr"),
            Map.entry("channel", "channels"),
            Map.entry("channels", "channel"),
            Map.entry("analyse", "analyze"),
            Map.entry("signaling", "signalling"));

    private static final Pattern RATE_WITH_UNIT = Pattern.compile("(8|16|32)k(bps|bit|bits|b/s|bit/s)?");
    private static final Set<String> CODEC_WORDS = Set.of("fr", "efr", "hr", "amr", "wb", "awb");

    private Choices() {}

    /** Compares without regard to case, hyphens, underscores and spaces. */
    public static boolean same(String typed, Object word) {
        return plain(typed).equals(plain(word.toString()));
    }

    /** Returns the choice whose name was typed. */
    public static <T> T pick(String what, String typed, Collection<T> choices) {
        return find(typed, choices).orElseThrow(() -> new UsageException(unknown(what, typed, choices)));
    }

    /** The choice of that name, or else the one that it is another word for, such as "ul" or "16k". */
    public static <T> Optional<T> find(String typed, Collection<T> choices) {
        Matcher rate = RATE_WITH_UNIT.matcher(plain(typed));
        String synonym = rate.matches() ? rate.group(1) : SYNONYMS.getOrDefault(plain(typed), typed);
        return Stream.of(typed, synonym)
                .flatMap(word -> choices.stream().filter(choice -> same(word, choice)))
                .findFirst();
    }

    /** Says that a word is not known. It suggests the nearest choice, or lists them all if there are few. */
    public static String unknown(String what, String typed, Collection<?> choices) {
        Object nearest = Collections.min(
                choices, Comparator.comparingInt(choice -> distance(plain(typed), plain(choice.toString()))));
        String start =
                "unknown " + what + " '" + (typed.length() > 40 ? typed.substring(0, 40) + "..." : typed) + "'; ";
        boolean close = distance(plain(typed), plain(nearest.toString())) <= typed.length() / 3;
        if ((close || choices.size() > MOST_LISTED) && isSafeToSuggest(nearest.toString(), typed)) {
            return start + "did you mean '" + nearest + "'?";
        }
        return start + "use one of " + choices.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    /** The names of codecs and their rates differ by a letter or a digit, so the nearest may be quite another thing. */
    private static boolean isSafeToSuggest(String word, String typed) {
        return !Character.isDigit(word.charAt(0)) && codecWords(word).equals(codecWords(typed));
    }

    private static List<String> codecWords(String name) {
        return Stream.of(name.toLowerCase(Locale.ROOT).split("[^a-z+]+", -1))
                .filter(CODEC_WORDS::contains)
                .toList();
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
                if (i > 1 && j > 1 && areSwapped(typed, i - 2, word, j - 2)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[edits.length - 1][word.length()];
    }

    /** Whether two letters of one word are two letters of another in the opposite order. */
    private static boolean areSwapped(String one, int oneIndex, String other, int otherIndex) {
        return one.charAt(oneIndex) == other.charAt(otherIndex + 1)
                && one.charAt(oneIndex + 1) == other.charAt(otherIndex);
    }
}
