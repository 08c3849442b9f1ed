#!/usr/bin/env node
module.require("../dist/start.cjs");
