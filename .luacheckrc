std = "lua51"
max_line_length = 120
-- Editor stubs declare parameters that they never use, in annotations that cannot wrap.
files["editor"] = { unused = false, max_line_length = false }
files["scripts/testdata"] = { read_globals = { "run" } }
