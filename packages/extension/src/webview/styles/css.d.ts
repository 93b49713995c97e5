/** The bundler collects imported styles into one file. */
declare module '*.css';
