// SYNTAX TEST "source.microc"
   int twice(int n) { return 2.5; /* if */ print(true); }
// ^^^ storage.type.microc
//     ^^^^^ entity.name.function.microc
//                    ^^^^^^ keyword.control.microc
//                           ^^^ constant.numeric.microc
//                                   ^^ comment.block.microc
//                                         ^^^^^ support.function.microc
//                                               ^^^^ constant.language.microc
