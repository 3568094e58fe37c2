# Turns the dumps of `tern-bench count` into instructions per draw: the difference between two draw counts.
# Prints tab-separated lines of scene, owner, instructions and function. The owners are:
#   tern    the program's code outside the lines of tests/bench, and all that it calls in the C and C++ libraries
#   loop    the lines of tests/bench
#   driver  all the rest, on every thread
# The dumps must come from --compress-strings=no --compress-pos=no.

function add(owner, name, cost) {
    costs[scene "\t" owner "\t" name] += sign * cost
    costs[scene "\tdriver\tall"] -= sign * cost
}

function value() {
    return substr($0, index($0, "=") + 1)
}

# Each scene dumps its larger frame first.
/^desc: Trigger: Client Request: / {
    scene = $5
    sign = (scene in draws) ? -1 : 1
    draws[scene] += sign * $6
}
/^totals: / { costs[scene "\tdriver\tall"] += sign * $2 }
/^ob=/ { object = value() }
/^f[lie]=/ { file = value() }
/^fn=/ { caller = value() }
/^cob=/ { callee_object = value() }
/^cfn=/ { callee = value() }
/^calls=/ { is_call = 1 }

/^[0-9]/ {
    if (object ~ /\/tern-bench$/) {
        owner = file ~ /tests\/bench\// && file !~ /\.tern\.hpp$/ ? "loop" : "tern"
        if (!is_call) {
            add(owner, caller, $2)
        } else if (callee_object ~ /\/(libc|libm|libstdc\+\+|libgcc_s|libpthread|ld-linux[^\/]*)\.so/) {
            add("tern", callee " from " caller, $2)
        }
    }
    is_call = 0
    callee_object = ""
}

END {
    for (key in costs) {
        split(key, field, "\t")
        cost = costs[key] / draws[field[1]]
        if (cost != 0) {
            printf "%s\t%s\t%.3f\t%s\n", field[1], field[2], cost, field[3]
        }
    }
}
