package io.trausim.e1.text;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the data in a line that has no offset: hex in any grouping, a C array, a string with escapes, or bits. */
final class PastedLine {
    /** A group of this many digits is the data, and what stands beside it is a number, a time or a name. */
    private static final int LONG_GROUP_DIGITS = 20;

    private static final int FEWEST_DIGITS_ALONE = 8;
    private static final int FEWEST_DIGITS_AMONG_WORDS = 16;
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;:|\"'=(){}\\[\\]<>_-]+");
    private static final Pattern PREFIXED = Pattern.compile("(?<!\\w)(?:0[xX]|\\$)(\\p{XDigit}++)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\x\\p{XDigit}{2}|\\\\[0-3][0-7]{2}");
    /** What a debugger prints before the content of memory. */
    private static final Pattern ADDRESS = Pattern.compile("^\\s*+0x\\p{XDigit}{4,16}+(?: <[^>]{0,200}+>)?:");

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,3}");

    private PastedLine() {}

    /**
     * The hex digits or bits of a line, or none if it has no data.
     *
     * @param continues whether the line before had data, in which case even a few digits count as data
     */
    static String digits(String line, boolean continues) {
        if (ESCAPE.matcher(line).find() && !line.matches("(?s)\\s*\\\\x\\p{XDigit}{3}.*")) {
            return unescape(line);
        }
        String code = ADDRESS.matcher(withoutComments(line)).replaceFirst("");
        String prefixed = prefixed(code, continues);
        if (!prefixed.isEmpty()) {
            return prefixed;
        }
        String decimal = decimal(code);
        return decimal.isEmpty() ? plain(code.replace("\\x", ""), continues) : decimal;
    }

    private static String withoutComments(String line) {
        StringBuilder code = new StringBuilder();
        for (int at = 0; at < line.length() && line.charAt(at) != '#' && !line.startsWith("//", at); at++) {
            if (line.startsWith("/*", at)) {
                int end = line.indexOf("*/", at);
                at = end < 0 ? line.length() : end + 1;
            } else {
                code.append(line.charAt(at));
            }
        }
        return code.toString();
    }

    /** The digits of the numbers that start with 0x or $. A lone one after a word, as in "frame 0x8e11", is a label. */
    private static String prefixed(String code, boolean continues) {
        StringBuilder digits = new StringBuilder();
        int count = 0;
        for (Matcher number = PREFIXED.matcher(code); number.find(); count++) {
            digits.append(number.group(1).length() % 2 == 0 ? "" : "0").append(number.group(1));
        }
        boolean enoughAlone = count > 2 || digits.length() >= LONG_GROUP_DIGITS;
        boolean continuesList = continues && code.strip().startsWith("0x");
        return enoughAlone || continuesList ? digits.toString() : "";
    }

    /**
     * The hex digits of a list of decimal octets, such as Java and Python print. Some number must have three
     * characters, or the list could be hex.
     */
    private static String decimal(String code) {
        String list = code.substring(Math.max(code.lastIndexOf('['), code.lastIndexOf('{')) + 1);
        List<String> numbers = Stream.of(list.split("[\\s,\\]};]+"))
                .filter(each -> !each.isEmpty())
                .toList();
        boolean isList = list.contains(",") && numbers.size() >= FEWEST_DIGITS_ALONE;
        boolean cannotBeHex = numbers.stream().anyMatch(each -> each.length() > 2);
        if (!isList || !cannotBeHex || !numbers.stream().allMatch(PastedLine::isDecimalOctet)) {
            return "";
        }
        return numbers.stream()
                .map(each -> HexFormat.of().toHexDigits((byte) Integer.parseInt(each)))
                .collect(Collectors.joining());
    }

    private static boolean isDecimalOctet(String number) {
        return DECIMAL.matcher(number).matches() && Math.abs(Integer.parseInt(number)) < 256;
    }

    private static String plain(String code, boolean continues) {
        List<String> groups =
                SEPARATORS.splitAsStream(code).filter(group -> !group.isEmpty()).toList();
        List<String> hex = groups.stream().filter(PastedLine::isHex).toList();
        boolean inColumns = hex.size() < groups.size() || code.chars().anyMatch(c -> ",;\t:|".indexOf(c) >= 0);
        if (inColumns && hex.stream().anyMatch(group -> group.length() >= LONG_GROUP_DIGITS)) {
            return hex.stream()
                    .filter(group -> group.length() >= LONG_GROUP_DIGITS)
                    .collect(Collectors.joining());
        }
        String run = longestRun(groups);
        if (inColumns && run.length() >= FEWEST_DIGITS_AMONG_WORDS) {
            return run;
        }
        String all = String.join("", hex);
        return hex.size() == groups.size() && (continues || all.length() >= FEWEST_DIGITS_ALONE) ? all : "";
    }

    /** The longest row of groups of one even width. */
    private static String longestRun(List<String> groups) {
        int bestStart = 0;
        int bestEnd = 0;
        for (int start = 0, end; start < groups.size(); start = Math.max(end, start + 1)) {
            int width = groups.get(start).length();
            end = start;
            while (end < groups.size()
                    && width % 2 == 0
                    && groups.get(end).length() == width
                    && isHex(groups.get(end))) {
                end++;
            }
            if (end - start > bestEnd - bestStart) {
                bestStart = start;
                bestEnd = end;
            }
        }
        return bestEnd - bestStart < 2 ? "" : String.join("", groups.subList(bestStart, bestEnd));
    }

    private static boolean isHex(String group) {
        return group.chars().allMatch(HexFormat::isHexDigit);
    }

    /** The octets of a string in C or Python. Between quotes, an octet that can be printed may stand as itself. */
    private static String unescape(String line) {
        Matcher first = ESCAPE.matcher(line);
        int escape = first.find() ? first.start() : 0;
        int open = IntStream.range(0, escape)
                .filter(at -> "\"'".indexOf(line.charAt(at)) >= 0)
                .findFirst()
                .orElse(-1);
        StringBuilder digits = new StringBuilder();
        boolean quoted = open >= 0;
        for (int at = open + 1; at < line.length(); at++) {
            int octet = quoted ? line.charAt(at) : -1;
            if (line.charAt(at) == '\\' && first.region(at, line.length()).lookingAt()) {
                boolean inHex = line.charAt(at + 1) == 'x';
                octet = Integer.parseInt(line, at + (inHex ? 2 : 1), first.end(), inHex ? 16 : 8);
                at = first.end() - 1;
            } else if (octet == '\\' && at + 1 < line.length()) {
                at++;
                int control = "nrtfvab0".indexOf(line.charAt(at));
                octet = control < 0 ? line.charAt(at) : "\n\r\t\f\013\007\b\0".charAt(control);
            } else if (open >= 0 && line.charAt(at) == line.charAt(open)) {
                quoted = !quoted;
                octet = -1;
            }
            if (octet >= 0) {
                digits.append(HexFormat.of().toHexDigits((byte) octet));
            }
        }
        return digits.toString();
    }
}
