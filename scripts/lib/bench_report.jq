# Turns the results of scripts/bench, as one array, into the Markdown of docs/performance.md.

def fixed($places):
    (. * pow(10; $places) | round | tostring) as $digits
    | (("0" * ($places + 1 - ($digits | length)) // "") + $digits) as $padded
    | if $places == 0 then $padded else $padded[:-$places] + "." + $padded[-$places:] end;

def ms: . * 1000 | if . < 10 then fixed(2) else fixed(1) end;
def api: {vulkan: "Vulkan", opengl: "OpenGL", d3d11: "Direct3D 11"}[.backend];
def scene: "`\(.scene)`";
def spread: "\(.ratio | fixed(3)) (\(.low | fixed(2)) to \(.high | fixed(2)))";
def both_times: "\(.first | ms) / \(.second | ms)";
def target($text; $met): $text + if $met then "" else ", **missed**" end;
def median: sort | (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2;
def part($name): .[] | select(.part == $name);
def by_backend($name): [part($name)] | group_by(.backend) | reverse | .[][];
def is_draw_scene: .scene | IN("constants", "materials", "pipelines");

def table($title; $heads; rows):
    [rows] | select(length > 0)
    | "### \($title)", "", ([$heads, ($heads | map("---"))] + . | .[] | "| " + join(" | ") + " |"), "";

. as $all
| def by_hand: . as $row | first($all | part($row.part + " by hand") | select(.backend == $row.backend));

(part("machine") | "Measured on \(.text).", ""),

table("Instructions per draw"; ["Backend", "Scene", "Tern", "Target", "The scene's loop", "The driver"];
    part("instructions")
    | {constants: 85, materials: 300, pipelines: 500}[.scene] as $most
    | [api, scene, (.tern | fixed(1)), target("at most \($most)"; .tern <= $most), (.loop | fixed(0)),
       (.driver | fixed(0))]),

table("Whole frame"; ["Backend", "Scene", "Tern / by hand, ms", "Ratio", "Target", "Rounds"];
    (by_backend("frames") | [api, scene, (.frame | both_times, spread, target("at most 1.05"; .ratio <= 1.05)), .rounds]),
    (part("lists") | [api, "\(scene), through the list", (.frame | both_times, spread), "none", .rounds])),

table("Recording alone"; ["Backend", "Scene", "Tern / by hand, ms", "Ratio", "Target"];
    by_backend("frames") | select(is_draw_scene)
    | [api, scene] + if .backend != "vulkan" then ["\(.recording.first | ms) / no such step", "", "none"]
      else [.recording | both_times, spread, target("at most 1.10"; .ratio <= 1.10)] end),

table("Noise: the hand-written code against itself"; ["Backend", "Scene", "Frame", "Recording", "Ideal"];
    part("noise") | [api, scene, (.frame, .recording | spread), "1"]),

table("Cost per draw as the work grows"; ["Backend", "Ratio of", "Frame", "Target", "Recording", "By hand: frame, recording"];
    .[] | select(.part | IN("draws", "resources"))
    | [api, if .part == "draws" then "100,000 draws to 10,000" else "100,000 resources to 100" end,
       (.frame | spread, target("0.90 to 1.10"; .ratio >= 0.9 and .ratio <= 1.1)), (.recording | spread),
       if .part == "draws" then by_hand | "\(.frame.ratio | fixed(3)), \(.recording.ratio | fixed(3))" else "" end]),

table("Recording Vulkan on two threads"; ["Author", "One thread / two, ms", "Speed-up", "Target"];
    part("threads")
    | ["Tern", (.recording | both_times, spread, target("at least 1.7"; .ratio >= 1.7))],
      ["By hand", (by_hand.recording | both_times, spread), "none"]),

table("First start / second start"; ["Backend", "Programs and pipelines, ms", "First frame, ms", "Cache, KB"];
    [part("start")] | group_by(.backend) | reverse | .[]
    | def times(time): {first: map(select(.cached | not) | time) | median, second: map(select(.cached) | time) | median};
    [(.[0] | api), (times(.pipelines) | both_times), (times(.firstFrame) | both_times),
     (.[0].cacheBytes / 1000 | fixed(1))]),

table("Footprint"; ["What", "Figure", "Target"];
    (part("include") | ["Compiling a file that includes `<tern/tern.hpp>`", "\(.seconds | fixed(2)) s",
        target("under 1 s"; .seconds < 1)]),
    (part("size") | ["Added to a stripped \(.program)", "\(.bytes / 1000 | fixed(0)) KB",
        target("under 600 KB"; .bytes < 600000)],
        ["Further, with `tern::Effect`", "\(.effects / 1000 | fixed(0)) KB", "none"]))
