/* What the program inherits from whoever started it. */
#ifndef KN_CLI_PROCESS_H
#define KN_CLI_PROCESS_H

/* Puts right the signals and standard streams on which files and figures depend. Call it first. */
void prepare_process(void);

#endif
