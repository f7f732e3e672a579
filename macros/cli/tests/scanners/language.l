/* A small language, in the usual style. */
%option noyywrap stack
%x COMMENT STR
%s CODE

/* Names may have digits, but not first. */
LETTER  [A-Za-z_]
DIGIT   [0-9]
NAME    {LETTER}({LETTER}|{DIGIT})*

%{
#define ENTER(state) do { BEGIN(state); } while (0)
static int lines;
%}
%%
"if"            return T_IF;
else            |
"otherwise"     return T_ELSE;
    /* Keywords come first. */
{NAME}/[ \t]*"("    return T_CALL;
{NAME}          { return (T_NAME); }
"while"         return T_WHILE;
{DIGIT}+        return T_NUMBER;
{DIGIT}+".."    { yyless(yyleng - 2); return T_NUMBER; }
^"#".*$         return T_DIRECTIVE;
\<[a-z]+\>      return T_TAG;
[\x80-\xff]+    return T_HIGH;
"/*"x           return T_ODD;
"/*"            yy_push_state(COMMENT);
<COMMENT>{
    "/*"        yy_push_state(COMMENT);
    "*/"        yy_pop_state();
    .|\n        /* nothing */
    <<EOF>>     { BEGIN(INITIAL); return E_COMMENT; }
}
\"              { ENTER(STR); yymore(); }
<STR>[^"\\]+|\\(?s:.)   yymore();
<STR>\"         { BEGIN 0; return T_STRING; }
"{"             BEGIN(CODE);
<CODE>"}"       BEGIN(INITIAL);
<CODE>[0-9]+[a-f]*  return T_CODE;
[ \t]*          ;
\n              { lines++; }
<<EOF>>         return E_END;
%%
