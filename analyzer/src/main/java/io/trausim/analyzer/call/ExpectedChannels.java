package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out on which sub-channel the frames of an activation should have been, although none came. */
final class ExpectedChannels {
    /** Content that is no call is dated to a fifth of a second. */
    private static final int STRETCH_SLACK_TICKS = Ticks.PER_SECOND / 2;

    private static final int SUB_CHANNELS = 4;

    private final ActivationTies ties;
    private final List<Stretch> stretches;

    ExpectedChannels(ActivationTies ties, List<Stretch> stretches) {
        this.ties = ties;
        this.stretches = stretches;
    }

    /** The sub-channel of an activation that was to have frames for a time, or null if nothing shows it. */
    @Nullable
    SubChannel of(Activation activation, Interval time) {
        SubChannel known = ties.channelOf(activation);
        if (known != null) {
            return known;
        }
        RadioChannel radio = activation.radioChannel();
        return Stream.of(byLayout(radio), byUnreadableContent(radio, time))
                .flatMap(Optional::stream)
                .map(radio::within)
                .filter(channel -> ties.isFree(radio.line(), channel, time))
                .findFirst()
                .orElse(null);
    }

    /**
     * Most BTSs put a TRX's radio timeslots on consecutive sub-channels. That is relied on once two radio timeslots
     * have shown it.
     */
    private Optional<SubChannel> byLayout(RadioChannel radio) {
        Map<Integer, Set<Integer>> timeslotsByOffset = new HashMap<>();
        ties.forEachKnownChannel((other, channel) -> {
            if (other.isOfSameTrx(radio)) {
                int offset = SUB_CHANNELS * channel.timeslot() + channel.sub() - other.radioTimeslot();
                timeslotsByOffset
                        .computeIfAbsent(offset, any -> new HashSet<>())
                        .add(other.radioTimeslot());
            }
        });
        if (timeslotsByOffset.size() != 1) {
            return Optional.empty();
        }
        return timeslotsByOffset.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .map(entry -> entry.getKey() + radio.radioTimeslot())
                .filter(position -> position >= SUB_CHANNELS && position < SUB_CHANNELS * Timeslots.COUNT)
                .map(position -> new SubChannel(position / SUB_CHANNELS, 2 * (position % SUB_CHANNELS), 16))
                .findFirst();
    }

    /** The only sub-channel on which something unreadable began when the frames should have. */
    private Optional<SubChannel> byUnreadableContent(RadioChannel radio, Interval time) {
        List<SubChannel> candidates = stretches.stream()
                .filter(stretch -> stretch.place().line() == radio.line() && stretch.content() == Content.UNKNOWN)
                .filter(stretch -> Math.abs(stretch.startTick() - time.fromTick()) <= STRETCH_SLACK_TICKS)
                .map(stretch -> requireNonNull(stretch.place().channel()))
                .filter(channel -> channel.rateKbps() == 16)
                .distinct()
                .toList();
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }
}
