package io.trausim.engine.fault;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.link.Endpoint;
import io.trausim.link.EndpointFilter;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Fault} does to one simulator. It changes what the simulator hears and sends, and the simulator's own
 * logic knows nothing of it.
 */
abstract class Defect {
    private boolean cameIntoPlay;

    /** May change a frame that has arrived. Returns whether the end gets it at all. */
    boolean hear(FrameFields fields) {
        return true;
    }

    /** Returns the background that the end is told has replaced the frames, or null if the end is not to notice. */
    @Nullable
    Background hearLoss(Background background) {
        return background;
    }

    /** May change the frame that is being sent. Frames are numbered from 1. */
    void send(long number, Transmission transmission) {}

    static Defect hearing(Consumer<FrameFields> change) {
        return new Defect() {
            @Override
            boolean hear(FrameFields fields) {
                change.accept(fields);
                return true;
            }
        };
    }

    static Defect sending(Consumer<FrameFields> change) {
        return every(1, transmission -> change.accept(transmission.fields()));
    }

    static Defect every(int frames, Consumer<Transmission> change) {
        return new Defect() {
            @Override
            void send(long number, Transmission transmission) {
                if (number % frames == 0) {
                    change.accept(transmission);
                }
            }
        };
    }

    /** Makes the end hear another time order in place of each, as far as the frame can express it. */
    static Defect mishearingOrders(IntUnaryOperator change) {
        return hearing(fields -> {
            if (TimeAlignment.ticks(fields) != 0) {
                TimeAlignment.write(change.applyAsInt(TimeAlignment.ticks(fields)), fields);
            }
        });
    }

    static void replace(FrameFields fields, Control control, int from, int to) {
        if (fields.get(control) == from) {
            fields.set(control, to);
        }
    }

    static void reclassify(FrameFields fields, FrameClass from, FrameClass to) {
        if (fields.speech().frameClass() == from) {
            fields.speech().reset(fields.speech().mode(), to);
        }
    }

    /** Whether it has changed anything that its end heard or sent. */
    final boolean cameIntoPlay() {
        return cameIntoPlay;
    }

    /**
     * All that a defect can change in a frame, to compare before and after. It costs time only until the first change.
     */
    private List<@Nullable Object> state(FrameFields fields, @Nullable Transmission sent) {
        List<@Nullable Object> state = new ArrayList<>();
        if (!cameIntoPlay) {
            Stream.of(Control.values()).filter(fields::has).forEach(control -> state.add(fields.get(control)));
            Collections.addAll(
                    state,
                    fields.cmr(),
                    fields.speech().frameClass(),
                    fields.crcSyndrome(0),
                    fields.isRaw() ? Arrays.hashCode(fields.data()) : 0);
            if (sent != null) {
                Collections.addAll(state, sent.ticks(), sent.background(), sent.spoiledBit());
            }
        }
        return state;
    }

    /** Puts this defect between an end and the line. */
    final Endpoint around(Endpoint end) {
        return new EndpointFilter(end) {
            private long sentFrames;

            @Override
            protected void afterFrame(long tick, Transmission transmission) {
                List<@Nullable Object> before = state(transmission.fields(), transmission);
                send(++sentFrames, transmission);
                if (!before.equals(state(transmission.fields(), transmission))) {
                    cameIntoPlay = true;
                }
            }

            @Override
            public void onFrame(ReceivedFrame received) {
                List<@Nullable Object> before = state(received.fields(), null);
                boolean heard = hear(received.fields());
                if (!heard || !before.equals(state(received.fields(), null))) {
                    cameIntoPlay = true;
                }
                if (heard) {
                    super.onFrame(received);
                }
            }

            @Override
            public void onLoss(long tick, Background background) {
                Background told = hearLoss(background);
                if (told != background) {
                    cameIntoPlay = true;
                }
                if (told != null) {
                    super.onLoss(tick, told);
                }
            }

            @Override
            public void onBackground(long tick, Background background) {
                Background told = hearLoss(background);
                if (told != null) {
                    super.onBackground(tick, told);
                }
            }
        };
    }
}
