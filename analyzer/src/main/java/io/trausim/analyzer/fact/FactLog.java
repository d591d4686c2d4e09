package io.trausim.analyzer.fact;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notes the facts of every leg of a line. It judges nothing, and keeps a bounded number. */
public final class FactLog implements FrameScanner.Listeners {
    /** The most facts of one leg: some ten minutes of a call with DTX. */
    public static final int MAX_FACTS = 20_000;

    private final Map<String, List<Fact>> facts = new HashMap<>();

    /** The facts of a place, in order. */
    public List<Fact> of(Place place) {
        return facts.getOrDefault(place.toString(), List.of());
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        return new Recorder(facts.computeIfAbsent(
                new Place(track.line(), channel, FrameScanner.directionOf(track)).toString(),
                place -> new ArrayList<>()));
    }

    private static final class Recorder implements FrameListener {
        private final List<Fact> facts;
        private final @Nullable Object[] sending = new Object[3];
        private long lastTick = Leg.NEVER;
        private long repeatTick;
        private int lastRif = -1;

        Recorder(List<Fact> facts) {
            this.facts = facts;
        }

        private void add(long tick, Fact.Kind kind, int ticks, String what) {
            if (facts.size() < MAX_FACTS) {
                facts.add(new Fact(tick, kind, ticks, what));
            }
        }

        @Override
        public void onFrame(ReceivedFrame received) {
            long tick = received.startTick();
            FrameFields fields = received.fields();
            boolean follows = tick - lastTick < 2 * Frame.TICKS;
            if (follows && tick - lastTick != Frame.TICKS) {
                add(tick, Fact.Kind.MOVE, (int) (tick - lastTick) - Frame.TICKS, "");
            }
            int rif = fields.isDamaged() ? -1 : fields.get(Control.RIF);
            if (follows && rif >= 0 && rif == lastRif) {
                add(tick, Fact.Kind.INVERSION, 0, "");
            }
            lastTick = tick;
            lastRif = rif;
            if (!fields.isDamaged()) {
                noteContent(tick, fields);
            }
        }

        private void noteContent(long tick, FrameFields fields) {
            if (TimeAlignment.ticks(fields) != 0 || TimeAlignment.invertsPhase(fields)) {
                add(tick, Fact.Kind.ORDER, 0, "");
            }
            if (fields.get(Control.UFE) == 0 || fields.get(Control.DFE) == 0) {
                add(tick, Fact.Kind.ERROR_REPORT, 0, "");
            }
            if (tick >= repeatTick) {
                repeatTick = tick + Ticks.PER_SECOND;
                Arrays.fill(sending, null);
            }
            SpeechFrame speech = fields.speech();
            sends(tick, 0, fields.type());
            sends(tick, 1, speech.frameClass());
            if (fields.type().isAdaptive() && speech.frameClass().isSpeech() && !fields.isRaw()) {
                sends(tick, 2, speech.mode());
            }
        }

        private void sends(long tick, int slot, Object what) {
            if (!what.equals(sending[slot])) {
                sending[slot] = what;
                add(tick, Fact.Kind.SENDS, 0, what.toString());
            }
        }

        @Override
        public void onLoss(long tick, Background background) {
            onBackground(tick, background);
        }

        @Override
        public void onBackground(long tick, Background background) {
            if (lastTick != Leg.NEVER && (background == Background.IDLE || background == Background.ZEROS)) {
                add(tick, Fact.Kind.SENDS, 0, background == Background.IDLE ? Fact.IDLE_PATTERN : Fact.ALARM);
            }
        }
    }
}
