package io.trausim.engine.text;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.engine.io.UsageException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a user typed, with where they typed it, so that a mistake can be pointed at.
 *
 * @param origin such as "--delay" or "call.yaml, line 3, delay"
 * @param folder what a relative file name in it is relative to
 */
public record Value(String text, String origin, Path folder) {
    /** The longest time that can be given: a year. */
    public static final long MAX_TICKS = 366L * 24 * 3600 * Ticks.PER_SECOND;

    /** A value from the command line. */
    public static Value of(String text, String origin) {
        return new Value(text, origin, Path.of(""));
    }

    public Value with(String otherText) {
        return new Value(otherText.trim(), origin, folder);
    }

    public UsageException mistake(String sentence) {
        return new UsageException(origin + ": " + sentence);
    }

    /** Runs a parser, and puts this value's origin before its complaint. */
    public <T> T parse(Function<String, T> parser) {
        return UsageException.blaming(origin, () -> parser.apply(text.trim()));
    }

    public <T> T choice(String what, Collection<T> choices) {
        return parse(typed -> Choices.pick(what, typed, choices));
    }

    public boolean flag() {
        return switch (text.trim().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw mistake("'" + text + "' is neither true nor false");
        };
    }

    public long whole(long min, long max) {
        try {
            long number = Long.parseLong(text.trim());
            if (number >= min && number <= max) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw new UsageException(origin + ": '" + text + "' is not a whole number", e);
        }
        throw mistake(text + " is not between " + min + " and " + max);
    }

    /** A number, which may be followed by its unit. */
    public double number(String unit, double min, double max) {
        String digits = text.trim().toLowerCase(Locale.ROOT);
        if (digits.endsWith(unit)) {
            digits = digits.substring(0, digits.length() - unit.length()).trim();
        }
        if (!digits.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?")) {
            throw mistake("'" + text + "' is not a number such as 12.5");
        }
        double number = Double.parseDouble(digits);
        if (number < min || number > max) {
            throw mistake(text + " is not between " + plain(min) + " and " + plain(max) + unit);
        }
        return number;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** A share of the whole, such as 1e-4 or 3%. */
    public double ratio() {
        return text.trim().endsWith("%") ? number("%", 0, 100) / 100 : number("", 0, 1);
    }

    /** A time with its unit, as a whole number of 125 us ticks. */
    public long ticks(long minTicks, long maxTicks) {
        Matcher parts = Pattern.compile(
                        "([-+]?(?:\\d{1,15}(?:\\.\\d{0,9})?|\\.\\d{1,9})) *(us|[\u00b5\u03bc]s|ms|s|min|m|h)?")
                .matcher(text.trim().toLowerCase(Locale.ROOT));
        if (!parts.matches() || (parts.group(2) == null && new BigDecimal(parts.group(1)).signum() != 0)) {
            throw mistake(
                    "'" + text + "' is not a time; give a number and a unit, such as 250us, 5ms, 10s, 2min or 1h");
        }
        long micros =
                switch (String.valueOf(parts.group(2))) {
                    case "ms" -> 1000;
                    case "s" -> 1_000_000;
                    case "min", "m" -> 60_000_000;
                    case "h" -> 3_600_000_000L;
                    default -> 1;
                };
        BigDecimal ticks = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(micros * 8, 3));
        if (ticks.compareTo(BigDecimal.valueOf(minTicks)) < 0 || ticks.compareTo(BigDecimal.valueOf(maxTicks)) > 0) {
            throw mistake(text + " is not between " + Ticks.span(minTicks) + " and " + Ticks.span(maxTicks));
        }
        if (ticks.stripTrailingZeros().scale() > 0) {
            throw mistake(text + " is not a multiple of 125 us, the step of an E1 line; the nearest is "
                    + Ticks.span(Math.round(ticks.doubleValue())));
        }
        return ticks.longValue();
    }

    public long ticks() {
        return ticks(0, MAX_TICKS);
    }

    /** The items of a list with commas. */
    public List<Value> items() {
        return Stream.of(text.split(",", -1)).map(this::with).toList();
    }

    /** A mode of a codec; 5.9 and 5.90 are the same. */
    public Mode mode(Codec codec) {
        return mode(codec + " mode", codec.modes());
    }

    /** A mode of any codec. If no codec has the name, the refusal lists the modes of the likeliest codec. */
    public Mode anyMode(Codec likeliest) {
        return Stream.of(Codec.values())
                .flatMap(codec -> codec.modes().stream())
                .filter(mode -> isRateOf(mode) || Choices.same(text, mode))
                .findFirst()
                .orElseGet(() -> mode(likeliest));
    }

    private boolean isRateOf(Mode mode) {
        return mode.codec().isAdaptive()
                && text.trim().matches("\\d+\\.\\d+")
                && Double.parseDouble(text) == Double.parseDouble(mode.toString());
    }

    /** A mode of AMR or AMR-WB, which share no rate. */
    public Mode adaptiveMode() {
        return mode(
                "mode",
                Stream.of(Mode.values())
                        .filter(mode -> mode.codec().isAdaptive() && mode.trauCode() >= 0)
                        .toList());
    }

    private Mode mode(String what, List<Mode> modes) {
        return modes.stream().filter(this::isRateOf).findFirst().orElseGet(() -> choice(what, modes));
    }

    public Path path() {
        return parse(folder::resolve);
    }
}
