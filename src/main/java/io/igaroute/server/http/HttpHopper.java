package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.hopper.settings.StopDurations;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eclipse.jetty.server.HttpConnection;
import org.eclipse.jetty.server.Request;

/**
 * The hopper behind the HTTP endpoints. It answers 503 if all search slots are taken. Once a client has hung up, it
 * starts no further matrix row for it, and no further route of a request that makes many, such as /compare.
 */
public class HttpHopper extends IgaHopper {
    private final Duration hangUpCheckInterval;
    private final DriverAccess drivers;

    /** The interval is how long a request runs until its connection is first checked, and between checks. */
    public HttpHopper(Duration hangUpCheckInterval, WriteGuard guard) {
        drivers = new DriverAccess(guard);
        this.hangUpCheckInterval = hangUpCheckInterval;
    }

    @Override
    public GHResponse route(GHRequest request) {
        if (ClientWatch.ofCurrentRequest(hangUpCheckInterval).getAsBoolean()) {
            throw new HangUpResponses.HangUpException();
        }
        restoreStopDurations(request);
        GHResponse response = drivers.route(request, super::route);
        // GraphHopper's resources would turn any error of a response into a 400.
        for (Throwable error : response.getErrors()) {
            if (error instanceof ServerBusyException) throw ErrorResponses.busy(error.getMessage());
        }
        return response;
    }

    /** GraphHopper makes no hint of a parameter that a URL repeats. */
    private static void restoreStopDurations(GHRequest request) {
        HttpConnection connection = HttpConnection.getCurrentConnection();
        if (connection == null) return;
        Request http = connection.getHttpChannel().getRequest();
        if (!http.getMethod().equals("GET") || !http.getRequestURI().matches(".*/route/?")) return;
        for (String key : List.of(StopDurations.URL_KEY, StopDurations.KEY)) {
            String[] values = http.getParameterValues(key);
            if (values != null) request.putHint(key, String.join(",", values));
        }
    }

    @Override
    public Matrix matrix(MatrixRequest request) {
        try {
            return super.matrix(request.setCancellation(ClientWatch.ofCurrentRequest(hangUpCheckInterval)));
        } catch (ServerBusyException e) {
            throw ErrorResponses.busy(e.getMessage());
        } catch (CancellationException e) {
            throw new HangUpResponses.HangUpException();
        }
    }
}
