package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.WaitForSelectorState;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the demo in a real Chromium, from {@code -Dbrowser.path} or else the PATH. */
class DemoIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String TRIP = "/demo/?point=43.73,7.42&point=43.745,7.43";
    private static final Sketch STREET = new Sketch().way("highway=secondary", "-500,0 500,0");

    private static Playwright playwright;
    private static Browser browser;

    private final List<String> problems = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private Page page;

    private static Optional<Path> findBrowser() {
        if (System.getProperty("browser.path") != null) return Optional.of(Path.of(System.getProperty("browser.path")));
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    @BeforeEach
    void launch() {
        Optional<Path> path = findBrowser();
        String none = "No Chromium is on the PATH, and -Dbrowser.path is not set";
        assertThat(path.isPresent() || !Boolean.getBoolean("browser.required"))
                .as(none)
                .isTrue();
        if (path.isEmpty()) System.out.println("Skipping a browser test. " + none + ".");
        Assumptions.assumeTrue(path.isPresent(), none);
        if (browser != null) return;
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(path.get())
                        .setArgs(List.of("--disable-quic")));
    }

    @AfterEach
    void closePage() {
        if (page != null) page.close();
    }

    @AfterAll
    static void quit() {
        if (playwright != null) playwright.close();
    }

    private void open(TestServer server, String path) {
        String url = server.url();
        page = browser.newPage();
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) problems.add(message.text());
        });
        page.onPageError(problems::add);
        page.onRequest(request -> {
            if (!request.url().startsWith(url)) problems.add("a request to " + request.url());
        });
        page.navigate(url + path);
    }

    private String await(String selector, String text) {
        Locator found = page.locator(selector, new Page.LocatorOptions().setHasText(text))
                .first();
        found.waitFor();
        return found.textContent();
    }

    private void upload(String text) throws IOException {
        page.setInputFiles("#file", Files.writeString(folder.resolve("readings.csv"), text));
    }

    @Test
    void aVisitorRoutesJamsWatchesDrivesAndUploads() throws Exception {
        try (TestServer server = TestServer.onMonaco().start()) {
            assertThat(server.get("/demo/")
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElse(""))
                    .contains("default-src 'self'");
            open(server, "/");
            await("#headline", "traffic-blind");
            page.click("#tab-compare");
            await("#algorithms", "Blind car");
            await(".leaflet-control-attribution", "OpenStreetMap");

            // The view is centred on a road that the best route takes.
            page.navigate(server.url() + TRIP + "&view=43.734126,7.421482,18");
            String before = await("#routes", "Best route").replaceFirst(".*? s([\\d.]+ km).*", "$1");
            page.click("#map");
            await(".road", "Capacity");
            page.click(".road >> text=Jam");
            page.waitForCondition(
                    () -> !page.locator("#routes button").first().textContent().contains(before));

            page.click("#tab-evolution");
            page.selectOption("#preset", "paper");
            await("#generation-text", "of 50");
            await("#routes", "Best of the preset paper");
            page.click("#play");
            await("#generation-text", "Generation 50");
            page.reload();
            await("#generation-text", "Generation 0 of 50");
            page.selectOption("#preset", "tuned");
            await("#generation-text", "of 6 are distinct");

            page.press("#tab-evolution", "ArrowLeft");
            page.press("#tab-compare", "ArrowLeft");
            page.click("#go");
            page.click("#jam-ahead");
            await("#drive-log li:nth-child(2)", "route");

            upload("osm_way_id,volume\n4097656,900\n1,5\n");
            assertThat(await("#report", "1 matched, 1 unmatched")).contains("way 1 is not a road", "line 3");
            upload("osm_way_id,volume\n4224972,700\n");
            await("#report", "1 matched, 0 unmatched");
            assertThat(server.get("/traffic?source=demo-readings.csv").body())
                    .contains("4224972")
                    .doesNotContain("4097656");
            page.click("text=Take it back");
            page.waitForCondition(() -> page.textContent("#report").isEmpty());
            assertThat(server.get("/traffic").body()).contains("ttl").doesNotContain("\"volume\":700");
            assertThat(problems).isEmpty();
        }
    }

    @Test
    void theSampleOpensOnARushHourAndFollowsTheChosenTime() throws Exception {
        try (TestServer server =
                TestServer.onMonaco("traffic.file=" + Fixtures.WEEK).start()) {
            open(server, TRIP);
            await("#headline", "Leave 08:00");
            assertThat(page.textContent("#weekday")).isNotIn("Saturday", "Sunday");
            page.locator("#day canvas").waitFor();
            String rushHour = page.locator("#routes button").first().textContent();

            page.selectOption("#when", "arrive");
            page.fill("#clock", "03:00");
            assertThat(await("#headline", "Leave 02:5")).containsPattern("arrive 0(3:00|2:59)");
            assertThat(page.locator("#routes button").first().textContent()).isNotEqualTo(rushHour);
            page.fill("#date", "2027-06-04");
            await("#headline", "closed road");
            assertThat(problems).isEmpty();
        }
    }

    @Test
    void aLearnedRoadShowsItsSpeedThroughTheDayAndNoCapacity() throws Exception {
        try (TestServer server =
                TestServer.onMonaco("traffic.file=", RoadLevelTest.LEARNED).start()) {
            open(server, TRIP + "&view=43.734126,7.421482,18&when=leave&time=2027-03-02T09:00");
            assertThat(await("#routes button", "Best route")).containsPattern("usually \\d+–\\d+ min");
            page.locator("#unlearned-key").waitFor();
            page.press("#map", "Enter");
            assertThat(await(".road", "Learned speed on Tuesday")).doesNotContain("Capacity", "Volume", "No trips");
            assertThat(page.isVisible(".road canvas")).isTrue();
            assertThat(page.textContent("#legend")).doesNotContainIgnoringCase("capacity");
            assertThat(problems).isEmpty();
        }
    }

    @Test
    void anUnlearnedRoadSaysSoUntilItsSpeedIsMeasured() throws Exception {
        try (TestServer server = TestServer.on(STREET, RoadLevelTest.LEARNED).start()) {
            open(server, "/demo/?view=48,11,17");
            await("#routes", "Best route");
            page.press("#map", "Enter");
            await(".road", "No trips here: the time is an estimate");
            assertThat(page.locator(".road canvas").count()).isZero();

            TestServer.json(server.send("POST", "/traffic", "osm_way_id,speed\n1,25"), 200);
            page.press("#map", "Enter");
            assertThat(await(".road", "25 km/h")).doesNotContain("Capacity", "Volume", "estimate");
            assertThat(problems).isEmpty();
        }
    }

    /** Drops a file, and returns what the page finally says about it. */
    private String drop(String name, byte[] content) throws IOException {
        page.setInputFiles("#file", Files.write(folder.resolve(name), content));
        await("#report strong", name);
        return page.textContent("#report");
    }

    @Test
    void aTripLogIsPointedToLearnAndReadingsAreSent() throws Exception {
        String fixes = """
                id,time,lat,lon,speed
                7,2027-03-02T08:00:00Z,48,11,30
                7,2027-03-02T08:00:10Z,48,11.001,30
                7,2027-03-02T08:00:20Z,48,11.002,30
                """;
        List<String> logs = List.of(
                fixes,
                "Fleet export\nVehicle Name;Date;Latitude;Longitude;Speed\nVan;2.3.2027 08:00;48,0;11,0;30\n",
                "startLat,startLon,endLat,endLon,startTime,duration\n48,11,48,11.005,2027-03-02T08:00Z,90\n",
                "<?xml version='1.0'?>\n<gpx version='1.1'><trk/></gpx>",
                """
                [{"tst": 1803974420, "lat": 48, "lon": 11.002, "speed": 9},
                 {"tst": 1803974410, "lat": 48, "lon": 11.001, "speed": 9},
                 {"tst": 1803974400, "lat": 48, "lon": 11, "speed": 9}]""");
        String sensors = """
                device_id,time,lat,lon,speed
                a,2027-03-02T08:00Z,48,11,30
                b,2027-03-02T08:00Z,48,11.001,30
                a,2027-03-02T08:05Z,48,11,20
                b,2027-03-02T08:05Z,48,11.001,20
                """;
        try (TestServer server = TestServer.on(STREET).start()) {
            open(server, "/demo/");
            await("#routes", "Best route");
            for (int i = 0; i < logs.size(); i++) {
                assertThat(drop("log" + i, logs.get(i).getBytes(UTF_8)))
                        .contains("learn --out learned.json config.yml log" + i);
            }
            assertThat(drop("my vans.gz", Fixtures.gzip(fixes.getBytes(UTF_16))))
                    .contains("config.yml './my vans.gz'");
            assertThat(server.json("/traffic/status").get("readings").asInt()).isZero();

            page.click("text=It holds readings");
            await("#report", "3 matched");
            assertThat(drop("sensors.csv", sensors.getBytes(UTF_8))).contains("4 matched");
            assertThat(page.isVisible("#unlearned-key")).isFalse();
            assertThat(problems).isEmpty();
        }
    }

    private void enterToken(String token) {
        page.fill("#token", token);
        page.press("#token", "Enter");
    }

    private void sendDrivers(String allowedPercent) {
        page.fill("#max-detour", allowedPercent);
        page.click("#send");
    }

    private static int drivers(TestServer server) throws Exception {
        return server.json("/traffic/status").get("drivers").asInt();
    }

    @Test
    void driversSpreadWithinTheAllowedDetour() throws Exception {
        // The northern road takes about 4 s longer than the straight one.
        Sketch map = new Sketch()
                .way("highway=secondary", "-200,0 0,0 1000,0 1200,0")
                .way("highway=secondary", "0,0 200,100 800,100 1000,0");
        try (TestServer server = TestServer.on(map, "traffic.token=open-sesame").start()) {
            String points =
                    "&point=" + Sketch.at("-150,0") + "&point=" + Sketch.at("-50,0") + "&point=" + Sketch.at("1100,0");
            open(server, "/demo/?tab=drive&when=arrive&time=2027-03-02T08:04" + points);
            sendDrivers("10");
            enterToken("wrong");
            await("#token-error", "not the right token");
            assertThat(drivers(server)).isZero();
            enterToken("open-sesame");
            assertThat(await("#spread-text", "300 drivers took 2 different routes"))
                    .containsPattern("\\([1-9]\\d%\\) the best one. The mean detour is [12] s, and the worst [34] s");
            assertThat(drivers(server)).isEqualTo(300);

            page.selectOption("#when", "leave");
            assertThat(page.textContent("#spread-text")).isEmpty();
            sendDrivers("1");
            assertThat(await("#spread-text", "All 300 drivers took the best route"))
                    .contains("only one good route within a detour of 1%");
            assertThat(drivers(server)).isEqualTo(600);

            // The fourth driver's request is held back, so that Stop comes at a known point.
            AtomicInteger asked = new AtomicInteger();
            page.route(url -> url.contains("vehicle_id"), request -> {
                if (asked.incrementAndGet() <= 3) request.resume();
            });
            sendDrivers("0");
            page.waitForCondition(() -> asked.get() == 4);
            assertThat(page.isVisible("#sent")).isTrue();
            page.click("text=Stop sending");
            assertThat(await("#spread-text", "All 3 drivers")).doesNotContain("only one good route");

            page.click("#send");
            page.waitForCondition(() -> asked.get() == 5);
            page.click("#tab-time");
            assertThat(page.textContent("#send")).isEqualTo("Send 300 drivers");
            assertThat(page.textContent("#spread-text")).isEmpty();
            assertThat(drivers(server)).isEqualTo(603);
            assertThat(problems).isEmpty();
        }
    }

    /** Presses a button in the popup of the road at the centre, and returns that road's eastbound side afterwards. */
    private JsonNode pressInPopup(TestServer server, String button) throws Exception {
        page.press("#map", "Enter");
        page.waitForResponse(
                response -> response.request().method().equals("POST"), () -> page.click(".road >> text=" + button));
        page.locator(".road").waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        return server.json("/traffic/map/road?point=48,11").at("/road/sides/0");
    }

    @Test
    void jamAndClearOverrideAnOccupancyAndAddNoneElsewhere() throws Exception {
        try (TestServer server = TestServer.on(STREET).start()) {
            open(server, "/demo/?view=48,11,17&point=" + Sketch.at("-400,0") + "&point=" + Sketch.at("400,0"));
            await("#routes", "Best route");
            assertThat(pressInPopup(server, "Jam").get("occupancy").isNull()).isTrue();

            TestServer.json(server.send("POST", "/traffic", "osm_way_id,volume,occupancy\n1,200,2"), 200);
            assertThat(pressInPopup(server, "Jam").get("level").asText()).isEqualTo("jammed");

            TestServer.json(server.send("POST", "/traffic", "osm_way_id,volume,occupancy\n1,200,60"), 200);
            JsonNode cleared = pressInPopup(server, "Clear");
            assertThat(cleared.get("level").asText()).isEqualTo("free");
            assertThat(cleared.get("volume").asDouble()).isZero();
            assertThat(problems).isEmpty();
        }
    }

    @Test
    void usersTextStaysTextAndFailuresArePlain() throws Exception {
        Sketch map = new Sketch()
                .way("highway=primary;name=" + MARKUP, "0,0 500,0 1000,0")
                .nodes("highway=traffic_signals", "500,0");
        try (TestServer server = TestServer.on(map, "traffic.token=open-sesame").start()) {
            open(
                    server,
                    "/demo/?tab=time&view=48,11.005,17&point=" + Sketch.at("100,0") + "&point=" + Sketch.at("900,0"));
            for (String part : List.of("Directions", "Waits at signals", "Edit the points")) {
                page.click("summary >> text=" + part);
            }
            await("#instructions", MARKUP);
            await("#waits", MARKUP);
            page.press("#map", "Enter");
            await(".road", MARKUP);

            upload("osm_way_id,volume\n1," + MARKUP + "\n");
            enterToken("open-sesame");
            await("#report", MARKUP);
            assertThat(page.locator("img[src=x]").count()).isZero();

            upload("osm_way_id,closed\n1,true\n");
            await("#notice", "too far from any open road");
            page.fill("#points input >> nth=0", "10, 10");
            page.press("#points input >> nth=0", "Enter");
            await("#notice", "outside this map");
            server.close();
            page.fill("#points input >> nth=0", "48, 11.001");
            page.press("#points input >> nth=0", "Enter");
            await("#notice", "The server does not answer");
            assertThat(problems).allMatch(problem -> problem.startsWith("Failed to load resource"));
        }
    }
}
