package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.e1.Ticks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks, among the breaches that came with a harm, the one that is likeliest to have led to the others. */
final class LikeliestCause {
    private static final List<Rule> OF_GAPS = List.of(
            Rule.ACTIVATION_WITHOUT_FRAMES, Rule.NO_FRAMES, Rule.SLOW_ANSWER, Rule.SYNC_LOSS, Rule.CALL_DROPPED);

    private static final List<Rule> OF_DAMAGE =
            List.of(Rule.FRAME_MISSING, Rule.SYNC_BIT, Rule.CRC, Rule.UNDEFINED_CODE, Rule.EXTENSION_MISSING);

    /**
     * A rule of damage that was broken this many times less often than another is a stray bit error, and not the cause.
     */
    private static final int RAREST_SHARE = 10;

    private LikeliestCause() {}

    /** The cause of a harm, or null if no breach came with it. */
    static @Nullable PlacedBreach of(Harm harm) {
        List<PlacedBreach> own = harm.breaches().stream()
                .filter(placed -> placed.place().equals(harm.side().place()))
                .toList();
        Map<Rule, Long> counts = new EnumMap<>(Rule.class);
        own.forEach(placed -> counts.merge(placed.rule(), placed.breach().count(), Long::sum));
        long mostDamaged = OF_DAMAGE.stream()
                .mapToLong(rule -> counts.getOrDefault(rule, 0L))
                .max()
                .orElse(0);
        Stream<Rule> likeliestFirst = Stream.concat(rulesFor(harm).stream(), counts.keySet().stream())
                .filter(counts::containsKey)
                .filter(rule ->
                        !OF_DAMAGE.contains(rule) || RAREST_SHARE * requireNonNull(counts.get(rule)) >= mostDamaged);
        return likeliestFirst
                .findFirst()
                .flatMap(rule ->
                        own.stream().filter(placed -> placed.rule() == rule).findFirst())
                .orElse(null);
    }

    private static List<Rule> rulesFor(Harm harm) {
        Flaw flaw = harm.mainFlaw();
        if (flaw == null) {
            return List.of(Rule.TIMING_JUMP);
        }
        List<Rule> ofFlaw =
                switch (flaw) {
                    case NO_FRAMES -> OF_GAPS;
                    case DAMAGE -> OF_DAMAGE;
                    case ECHO, OTHER_DIRECTION -> List.of(Rule.WRONG_DIRECTION);
                    case BAD_RLP_FCS -> List.of(Rule.RLP_FCS);
                    case OTHER_CODEC -> List.of(Rule.TYPE_MISMATCH, Rule.CODEC_NOT_ACTIVATED);
                    case FROZEN -> List.of(Rule.FROZEN_FRAME);
                    case IDLE_SPEECH, DATA_START_UP, MAINTENANCE, NO_DATA, RADIO_LOSS ->
                        List.of(Rule.DOWNLINK_EMPTY, Rule.NO_SPEECH);
                };
        boolean mayBeSlip =
                flaw.isHarmToBits() && !harm.isScattered() && harm.time().ticks() <= 2 * Ticks.PER_SECOND;
        return mayBeSlip
                ? Stream.concat(Stream.of(Rule.LINE_SLIP), ofFlaw.stream()).toList()
                : ofFlaw;
    }
}
