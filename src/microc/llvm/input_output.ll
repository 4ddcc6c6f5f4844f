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

define i32 @builtin.getarray(i32* %items) {
entry:
  %count = call i32 @builtin.getint()
  br label %test
test:
  %index = phi i32 [ 0, %entry ], [ %next, %body ]
  %goes.on = icmp slt i32 %index, %count
  br i1 %goes.on, label %body, label %end
body:
  %value = call i32 @builtin.getint()
  %item = getelementptr i32, i32* %items, i32 %index
  store i32 %value, i32* %item
  %next = add i32 %index, 1
  br label %test
end:
  ret i32 %count
}

define void @builtin.putarray(i32 %count, i32* %items) {
entry:
  call void @builtin.putint(i32 %count)
  call void @builtin.putch(i32 58) ; A colon.
  br label %test
test:
  %index = phi i32 [ 0, %entry ], [ %next, %body ]
  %goes.on = icmp slt i32 %index, %count
  br i1 %goes.on, label %body, label %end
body:
  %item = getelementptr i32, i32* %items, i32 %index
  %value = load i32, i32* %item
  call void @builtin.putch(i32 32)
  call void @builtin.putint(i32 %value)
  %next = add i32 %index, 1
  br label %test
end:
  call void @builtin.putch(i32 10)
  ret void
}

define void @builtin.starttime() {
  ret void
}

define void @builtin.stoptime() {
  ret void
}
