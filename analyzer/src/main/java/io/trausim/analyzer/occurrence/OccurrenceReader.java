package io.trausim.analyzer.occurrence;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the occurrences of one stream as they come. It judges nothing and keeps nothing, so a run may be of any length.
 */
public final class OccurrenceReader implements FrameListener {
    /** The names of types, classes, modes and formats. They are made once, as every frame needs several. */
    private static final Map<Object, String> NAMES = Stream.<Object[]>of(
                    FrameType.values(), FrameClass.values(), Mode.values(), DataFormat.values())
            .flatMap(Stream::of)
            .collect(Collectors.toUnmodifiableMap(each -> each, Object::toString));

    private final Consumer<Occurrence> listener;
    private long lastTick = Ticks.FAR_PAST;
    private int lastRif = -1;
    private @Nullable Mode lastCmi;
    private @Nullable String background;

    public OccurrenceReader(Consumer<Occurrence> listener) {
        this.listener = listener;
    }

    private void tell(long tick, Occurrence.Kind kind) {
        listener.accept(new Occurrence(tick, kind, 0, ""));
    }

    private void tellSending(long tick, Enum<?> what) {
        tellSending(tick, requireNonNull(NAMES.get(what)));
    }

    private void tellSending(long tick, String what) {
        listener.accept(new Occurrence(tick, Occurrence.Kind.SENDS, 0, what));
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        long tick = received.startTick();
        FrameFields fields = received.fields();
        endBackground(tick);
        boolean follows = tick - lastTick < 2 * Frame.TICKS;
        if (follows && tick - lastTick != Frame.TICKS) {
            listener.accept(new Occurrence(tick, Occurrence.Kind.MOVE, (int) (tick - lastTick) - Frame.TICKS, ""));
        }
        int rif = fields.isDamaged() ? -1 : fields.get(Control.RIF);
        if (follows && rif >= 0 && rif == lastRif) {
            tell(tick, Occurrence.Kind.INVERSION);
        }
        lastTick = tick;
        lastRif = rif;
        if (!fields.isDamaged()) {
            tellContent(tick, fields);
        }
    }

    private void tellContent(long tick, FrameFields fields) {
        if (TimeAlignment.ticks(fields) != 0 || TimeAlignment.invertsPhase(fields)) {
            tell(tick, Occurrence.Kind.ORDER);
        }
        if (fields.reportsUplinkError() || fields.get(Control.DFE) == 0) {
            tell(tick, Occurrence.Kind.ERROR_REPORT);
        }
        if (fields.cmi() != null && lastCmi != null && fields.cmi() != lastCmi) {
            tell(tick, Occurrence.Kind.MODE_CHANGE);
        }
        if (fields.cmi() != null) {
            lastCmi = fields.cmi();
        }
        SpeechFrame speech = fields.speech();
        tellSending(tick, fields.type());
        DataFormat format = DataFormat.of(fields);
        tellSending(tick, format == null ? speech.frameClass() : format);
        if (fields.type().isAdaptive() && speech.frameClass().isSpeech() && !fields.isRaw()) {
            tellSending(tick, speech.mode());
        }
        if (fields.get(Control.TAF) == 1) {
            tellSending(tick, Occurrence.TAF);
        }
    }

    @Override
    public void onLoss(long tick, Background seen) {
        onBackground(tick, seen);
    }

    @Override
    public void onBackground(long tick, Background seen) {
        endBackground(tick);
        if (lastTick != Ticks.FAR_PAST && (seen == Background.IDLE || seen == Background.ZEROS)) {
            background = seen == Background.IDLE ? Occurrence.IDLE_PATTERN : Occurrence.ALARM;
            tellSending(tick, background);
        }
    }

    /** Says that the background, if there is one, has lasted until just before a tick. */
    public void endBackground(long tick) {
        if (background != null) {
            tellSending(tick - 1, background);
            background = null;
        }
    }
}
