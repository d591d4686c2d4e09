package io.trausim.engine.setting;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.data.DataRate;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The values that something may have: how one is read from text, and how one that a program gives is checked.
 *
 * @param check throws a {@link UsageException} for a value out of range
 */
public record Form<T>(Function<Value, T> parser, Consumer<T> check) {
    public static final Form<Boolean> FLAG = unlimited(Value::flag);
    public static final Form<Path> FILE = unlimited(Value::path);
    public static final Form<Double> RATIO = new Form<>(Value::ratio, ratio -> requireBetween(ratio, 0, 1));
    public static final Form<Duration> ANY_TIME = time(0, Times.MAX_TICKS);

    /** Returns a value that a program has given, if it is allowed. */
    public T checked(T value) {
        check.accept(value);
        return value;
    }

    public T parse(Value text) {
        return parser.apply(text);
    }

    static <T> Form<T> unlimited(Function<Value, T> parser) {
        return new Form<>(parser, value -> {});
    }

    static <T> Form<T> choice(String what, T[] choices) {
        return unlimited(text -> text.choice(what, List.of(choices)));
    }

    public static Form<Duration> time(long minTicks, long maxTicks) {
        return new Form<>(
                text -> Times.of(text.ticks(minTicks, maxTicks)), time -> Times.ticks(time, minTicks, maxTicks));
    }

    public static Form<Integer> whole(int min, int max) {
        return new Form<>(text -> (int) text.whole(min, max), number -> requireBetween(number, min, max));
    }

    static Form<Double> number(String unit, double min, double max) {
        return new Form<>(text -> text.number(unit, min, max), number -> requireBetween(number, min, max));
    }

    static Form<List<Mode>> modes(Codec likeliest) {
        return Form.<Mode>unlimited(text -> text.anyMode(likeliest)).list();
    }

    Form<List<T>> list() {
        return new Form<>(text -> text.items().stream().map(parser).toList(), values -> values.forEach(check));
    }

    private static void requireBetween(double number, double min, double max) {
        if (!(number >= min && number <= max)) {
            throw new UsageException((number + " is not between " + min + " and " + max).replaceAll("\\.0\\b", ""));
        }
    }

    /** A rate in bit/s, or in kbit/s as in "9.6" or "14k4". */
    static DataRate dataRate(Value text) {
        String digits = text.text()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\s*(bit/s|bps|bd|baud)$", "")
                .replaceFirst("^(\\d+)(?:[.,k](\\d)\\s*k?|,(\\d)00)$", "$1$2$3" + "00");
        return text.with(digits.matches("\\d+") ? digits : text.text()).choice("data rate", List.of(DataRate.values()));
    }

    /** A fault's name, which "bts:" or "trau:" before it keeps to that end. */
    static FaultChoice fault(Value text) {
        int colon = text.text().indexOf(':');
        Direction sender = null;
        if (colon >= 0) {
            boolean bts = text.with(text.text().substring(0, colon))
                    .choice("end", List.of("bts", "trau"))
                    .equals("bts");
            sender = bts ? Direction.UPLINK : Direction.DOWNLINK;
        }
        return new FaultChoice(
                text.with(text.text().substring(colon + 1)).choice("fault", List.of(Fault.values())), sender);
    }
}
