package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.detail.RecentFrames;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameFormat;
import io.trausim.frame.Rate;
import io.trausim.link.FrameReceiver;
import io.trausim.link.ReceivedFrame;
import io.trausim.report.frames.FrameLine;
import io.trausim.report.frames.FrameRoles;
import io.trausim.report.frames.UnusualBits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frames around findings, as the page's script draws them. Frames that are laid out alike share one layout. */
final class FrameViews {
    /** How far the frames that are shown may be from a finding, and from one another. */
    private static final int REACH_TICKS = 3 * Ticks.PER_SECOND;

    /** The fields to look at for a rule that no single bit breaks. */
    private static final Map<String, Set<Rule>> RULES_BY_ROLE = Map.of(
            "tac",
                    EnumSet.of(
                            Rule.RESERVED_TAC,
                            Rule.ORDER_IGNORED,
                            Rule.ORDER_WRONG,
                            Rule.ORDER_ECHO,
                            Rule.ORDER_PERSISTENT,
                            Rule.HOLD_OFF,
                            Rule.PHASE_IGNORED,
                            Rule.TIMING_JUMP,
                            Rule.TFO_DISABLED),
            "rif", EnumSet.of(Rule.RIF_ALTERNATION, Rule.PHASE_IGNORED, Rule.MODE_CHANGE),
            "ufe", EnumSet.of(Rule.UFE_MISSING, Rule.UFE_UNJUSTIFIED),
            "cmi", EnumSet.of(Rule.MODE_CHANGE, Rule.MODE_STEP, Rule.CMR_IGNORED, Rule.MODE_NOT_ACTIVATED),
            "cmr", EnumSet.of(Rule.MODE_STEP, Rule.CMR_IGNORED, Rule.MODE_NOT_ACTIVATED),
            "class",
                    EnumSet.of(
                            Rule.SID_TIMING,
                            Rule.DTX_HANGOVER,
                            Rule.DTX_UNREQUESTED,
                            Rule.DOWNLINK_CLASS,
                            Rule.DOWNLINK_EMPTY),
            "type",
                    EnumSet.of(
                            Rule.UNDEFINED_CODE,
                            Rule.WRONG_DIRECTION,
                            Rule.TYPE_MISMATCH,
                            Rule.CODEC_NOT_ACTIVATED,
                            Rule.DATA_START_UP),
            "taf", EnumSet.of(Rule.TAF_SPACING),
            "sid", EnumSet.of(Rule.SID_FLAG),
            "counter", EnumSet.of(Rule.FRAME_COUNTER));

    private static final Set<Rule> TYPE_RULES = EnumSet.of(Rule.UNDEFINED_CODE, Rule.WRONG_DIRECTION);

    private final Outcome outcome;
    private final Map<List<List<Object>>, Integer> layouts = new LinkedHashMap<>();

    FrameViews(Outcome outcome) {
        this.outcome = outcome;
    }

    /** Each layout as runs of bits: their letter, the number of the first, how many, and their role. */
    Collection<List<List<Object>>> layouts() {
        return layouts.keySet();
    }

    /** The frames of both directions around a finding, and the fields that it is about; null if none were kept. */
    @Nullable
    Map<String, Object> of(Finding finding) {
        List<Map<String, Object>> frames = new ArrayList<>();
        for (FrameStreamResult result : outcome.frameStreams()) {
            Place place = result.frameStream().place();
            if (place.line() == finding.place().line()
                    && Objects.equals(place.channel(), finding.place().channel())) {
                boolean own =
                        finding.place().direction() == null || finding.place().direction() == place.direction();
                frames.addAll(around(result.frameStream(), finding, own));
            }
        }
        frames.sort(Comparator.comparingLong(frame -> (Long) requireNonNull(frame.get("tick"))));
        List<String> roles = RULES_BY_ROLE.entrySet().stream()
                .filter(entry -> entry.getValue().contains(finding.rule()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return frames.isEmpty()
                ? null
                : new TreeMap<>(Map.of("tick", finding.tick(), "roles", roles, "frames", frames));
    }

    private List<Map<String, Object>> around(FrameStream stream, Finding finding, boolean own) {
        long tick = finding.tick();
        List<RecentFrames.Kept> before = stream.recentFrames().between(tick - REACH_TICKS, tick - 1);
        List<RecentFrames.Kept> kept = new ArrayList<>(
                before.subList(Math.max(0, before.size() - RecentFrames.SHOWN_BESIDE - 1), before.size()));
        int hidden = Math.max(0, kept.size() - RecentFrames.SHOWN_BESIDE);
        stream.recentFrames().between(tick, tick + REACH_TICKS).stream()
                .limit(RecentFrames.SHOWN_BESIDE + 1)
                .forEach(kept::add);
        List<Map<String, Object>> frames = new ArrayList<>();
        FrameLine describer = new FrameLine(stream.place());
        int rateKbps = stream.channel().rateKbps();
        FrameReceiver receiver = new FrameReceiver(
                rateKbps,
                stream.direction(),
                received -> frames.add(describe(describer, received, own, wrongBits(received, kept, finding))));
        for (RecentFrames.Kept each : kept) {
            if (each.extension() != null) {
                receiver.addExtension(each.extension());
            }
            long startBit = each.tick() * Rate.of(rateKbps).bitsPerTick();
            receiver.onFrame(each.frame(), startBit, startBit);
        }
        receiver.flush();
        return frames.subList(Math.min(hidden, frames.size()), frames.size());
    }

    private Map<String, Object> describe(
            FrameLine describer, ReceivedFrame received, boolean own, List<Integer> wrong) {
        FrameFields fields = received.fields();
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("tick", received.startTick());
        view.put("own", own);
        view.put("hex", received.frame().toHex());
        view.put("layout", layouts.computeIfAbsent(layoutOf(fields), any -> layouts.size()));
        view.put("text", describer.inShort(received));
        view.put("wrong", wrong);
        return view;
    }

    private static List<Integer> wrongBits(
            ReceivedFrame received, List<RecentFrames.Kept> neighbours, Finding finding) {
        FrameFields fields = received.fields();
        boolean accused =
                fields.isDamaged() || finding.andConsequences().anyMatch(each -> TYPE_RULES.contains(each.rule()));
        List<Integer> ofType = accused ? strayTypeBits(received.frame(), neighbours) : List.of();
        if (!ofType.isEmpty()) {
            // Read as another type, its other bits would seem wrong too.
            return ofType;
        }
        List<Integer> wrong = new ArrayList<>();
        for (int crc = 0; crc < fields.crcCount(); crc++) {
            if (fields.crcSyndrome(crc) != 0) {
                IntStream.of(fields.crcOffsets(crc))
                        .filter(offset -> offset < Frame.BITS_16K)
                        .forEach(wrong::add);
            }
        }
        if (DataFormat.of(fields) == DataFormat.SYNC_14400) {
            IntStream.of(fields.payloadOffsets())
                    .filter(offset -> received.frame().bit(offset) == 0)
                    .forEach(wrong::add);
        }
        FrameFormat format = fields.format();
        new UnusualBits().of(received).keySet().forEach(name -> wrong.add(format.offsetOf(name)));
        return wrong;
    }

    /** The bits of C1..C5 in which a frame differs from all the others around it. */
    private static List<Integer> strayTypeBits(Frame frame, List<RecentFrames.Kept> around) {
        if (frame.bitCount() != Frame.BITS_16K || around.size() < 3) {
            return List.of();
        }
        return IntStream.of(FrameFormat.FULL_RATE.offsets("C1..C5"))
                .filter(offset -> around.stream()
                                .filter(each -> each.frame().bit(offset) == frame.bit(offset))
                                .count()
                        == 1)
                .boxed()
                .toList();
    }

    private static List<List<Object>> layoutOf(FrameFields fields) {
        String[] roles = FrameRoles.of(fields);
        List<List<Object>> runs = new ArrayList<>();
        for (int start = 0, end = 0; start < roles.length; start = end) {
            String name = fields.format().nameOf(start);
            String letter = name.replaceAll("\\d", "");
            int first = Integer.parseInt(name.substring(letter.length()));
            while (end < roles.length
                    && roles[end].equals(roles[start])
                    && fields.format().nameOf(end).equals(letter + (first + end - start))) {
                end++;
            }
            runs.add(List.of(letter, first, end - start, roles[start]));
        }
        return runs;
    }
}
