escape = "\\" ("\r\n" | [\x01-\x7F]);
prefix = "u8" | [uUL];
[ \t\r\n\v\f]+ | "\\" ("\r" "\n"? | "\n") { continue; }
"/" "/" [^\r\n\x00]* { continue; }
"/" "*" [^*\x00]* "*"+ ([^*/\x00] [^*\x00]* "*"+)* "/" { continue; }
[A-Za-z_$] [A-Za-z0-9_$]* { TOKEN(200) }
"."? [0-9] ([0-9A-Za-z_.] | [eEpP] [+-])* { TOKEN(201) }
prefix? ["] ([^"\\\r\n\x00] | escape)* ["] { TOKEN(202) }
prefix? ['] ([^'\\\r\n\x00] | escape)+ ['] { TOKEN(203) }
