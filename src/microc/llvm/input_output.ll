declare i32 @scanf(i8*, ...)
declare i32 @getchar()
declare i32 @putchar(i32)
@format.int = private constant [3 x i8] c"%d\00"

define i32 @builtin.getint() {
  %slot = alloca i32
  %format = getelementptr [3 x i8], [3 x i8]* @format.int, i32 0, i32 0
  %count = call i32 (i8*, ...) @scanf(i8* %format, i32* %slot)
  %value = load i32, i32* %slot
  ret i32 %value
}

define i32 @builtin.getch() {
  %code = call i32 @getchar()
  ret i32 %code
}

define void @builtin.putint(i32 %value) {
  %format = getelementptr [3 x i8], [3 x i8]* @format.int, i32 0, i32 0
  %count = call i32 (i8*, ...) @printf(i8* %format, i32 %value)
  ret void
}

define void @builtin.putch(i32 %code) {
  %same = call i32 @putchar(i32 %code)
  ret void
}

@format.float = private constant [3 x i8] c"%a\00"

define float @builtin.getfloat() {
  %slot = alloca float
  %format = getelementptr [3 x i8], [3 x i8]* @format.float, i32 0, i32 0
  %count = call i32 (i8*, ...) @scanf(i8* %format, float* %slot)
  %value = load float, float* %slot
  ret float %value
}

define void @builtin.putfloat(float %value) {
  %wide = fpext float %value to double
  %format = getelementptr [3 x i8], [3 x i8]* @format.float, i32 0, i32 0
  %count = call i32 (i8*, ...) @printf(i8* %format, double %wide)
  ret void
}

define void @builtin.starttime() {
  ret void
}

define void @builtin.stoptime() {
  ret void
}
