package io.trausim.link;

import io.trausim.sync.Background;

/** An end whose frames are changed on their way in or out, while the end itself knows nothing of it. */
public abstract class EndpointFilter implements Endpoint {
    private final Endpoint end;

    protected EndpointFilter(Endpoint end) {
        this.end = end;
    }

    /** May change a frame that the end has decided to send. */
    protected abstract void afterFrame(long tick, Transmission transmission);

    @Override
    public void next(long tick, Transmission transmission) {
        end.next(tick, transmission);
        if (transmission.background() == null) {
            afterFrame(tick, transmission);
        }
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        end.onFrame(received);
    }

    @Override
    public void onMiss(long tick) {
        end.onMiss(tick);
    }

    @Override
    public void onLoss(long tick, Background background) {
        end.onLoss(tick, background);
    }

    @Override
    public void onBackground(long tick, Background background) {
        end.onBackground(tick, background);
    }
}
